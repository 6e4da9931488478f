import { refusal } from '../dataset/errors.ts';
import { quote } from '../dataset/wording.ts';
import { NotVisibleYet, VISIBILITY_SECONDS } from './errors.ts';
import { COMPANION_ENDINGS, stemOf, type Companion } from './names.ts';
import { filenameOf, objectKeys } from './store/keys.ts';
import { findWrite } from './store/uploads.ts';
import { listVersions, type Version } from './store/versions.ts';

/** S3 rounds the time of an object to a second, so only its events can order two writes that are this close. */
const CLOSE_MILLISECONDS = 2000;

/** Every version of the files that share a stem. */
export interface History {
  dataset: string;
  stem: string;
  versions: Version[];
}

export async function historyOf(dataset: string, stem: string): Promise<History> {
  const versions = await listVersions(objectKeys.upload(`${stem}.`));
  return { dataset, stem, versions: versions.filter(({ key }) => stemOf(filenameOf(key)) === stem) };
}

export function companionKey({ stem }: History, kind: Companion): string {
  return objectKeys.upload(stem + COMPANION_ENDINGS[kind]);
}

export async function isLater({ dataset }: History, write: Version, other: Version): Promise<boolean> {
  if (write.key === other.key && (write.isLatest || other.isLatest)) return write.isLatest;
  const lead = write.modifiedAt - other.modifiedAt;
  if (Math.abs(lead) > CLOSE_MILLISECONDS) return lead > 0;
  const [event, otherEvent] = await Promise.all([findWrite(dataset, write), findWrite(dataset, other)]);
  if (event && otherEvent) return Date.parse(event.time) > Date.parse(otherEvent.time);
  if (Date.now() - write.modifiedAt < VISIBILITY_SECONDS * 1000) {
    throw new NotVisibleYet(`The event of ${event ? other.key : write.key} has not come yet`);
  }
  throw refusal(filenameOf(write.key), {
    reason: `S3 does not tell whether this write came before or after one to ${quote(filenameOf(other.key))}.`,
    fix: 'Write this file again, and then the data.',
  });
}

export async function* newestFirst(history: History, key: string): AsyncGenerator<Version> {
  const [markers, files] = [true, false].map((isMarker) =>
    history.versions.filter((version) => version.key === key && version.isDeleteMarker === isMarker),
  );
  while (markers.length > 0 && files.length > 0) {
    yield* ((await isLater(history, markers[0], files[0])) ? markers : files).splice(0, 1);
  }
  yield* [...markers, ...files];
}
