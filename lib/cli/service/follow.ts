import type { ApiClient, Run, RunAddress } from '../../client/api-client.ts';
import { waitForRun, type Upload } from '../../client/workflow.ts';
import { InputError } from '../../dataset/errors.ts';
import { plural } from '../../dataset/wording.ts';
import { companionOf } from '../../runs/names.ts';
import { createProgress } from '../progress.ts';
import { tell } from '../terminal.ts';

/** In the bucket the files are named after their dataset, but the user knows them by their own names. */
function failureOf({ error, fault, source }: Run, upload?: Upload): Error {
  const ownNames = [
    [source.filename, upload?.file],
    [companionOf(source.filename, 'covariance'), upload?.covariance],
    [companionOf(source.filename, 'reference'), upload?.reference],
  ] as const;
  const message = ownNames.reduce(
    (text, [stored, own]) => (own?.name ? text.replaceAll(stored, () => own.name) : text),
    `${error}`,
  );
  return fault === 'input' ? new InputError(message) : new Error(message);
}

/** Shows a run's progress until it has results. Throws its error if it fails. */
export async function followRun(api: ApiClient, address: RunAddress, upload?: Upload): Promise<Run> {
  const bar = createProgress('solves');
  let isQueued = false;
  const show = ({ progress, runsAhead }: Run): void => {
    if (runsAhead > 0 && !isQueued) {
      isQueued = true;
      bar.stop();
      tell(`The run is queued behind ${plural(runsAhead, 'other run')}.`);
    }
    bar.update(progress.done, progress.total);
  };
  try {
    const run = await waitForRun(api, address, show);
    if (run.status === 'failed') throw failureOf(run, upload);
    return run;
  } finally {
    bar.stop();
  }
}
