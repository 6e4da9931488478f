import type { ApiClient, Preflight } from '../../client/api-client.ts';
import { awaitRunOfVersion, companionsOf, sendFiles, type Upload } from '../../client/workflow.ts';
import { InputError } from '../../dataset/errors.ts';
import type { SourceFile } from '../../reading/formats.ts';
import { parseSettingsFile, type Settings } from '../../study/settings.ts';
import { admitRun } from '../../runs/admission.ts';
import { capacityOf } from '../../runs/memory.ts';
import { byCompanion, COMPANION_ENDINGS, COMPANIONS, type ByCompanion, type Companion } from '../../runs/names.ts';
import { loadInputs } from '../inputs.ts';
import { prepareWithProgress } from '../prepare.ts';
import { createProgress } from '../progress.ts';
import { tell, warn } from '../terminal.ts';
import { withApi } from './connection.ts';
import { datasetFor, exactName } from './dataset-name.ts';
import type { UploadFlags } from './flag-types.ts';
import { reportStart } from './start-run.ts';

const NOUNS: Record<Companion, string> = {
  settings: 'settings',
  covariance: 'covariances',
  reference: 'reference units',
};
const LONGEST_VALUE = 80;
/** By the service's cautious estimate. */
const LONGEST_CHECK_SECONDS = 200;
const NAMING_FIX = 'Give --name another.';

async function loadUpload(path: string, flags: UploadFlags): Promise<Upload> {
  const { file, settings, covariance, reference } = await loadInputs(path, flags);
  const replacesSettings = flags.reset || flags.settings !== undefined || Object.keys(settings).length > 0;
  const none = flags.reset ? { name: '', bytes: new Uint8Array() } : undefined;
  return {
    file,
    settings: replacesSettings ? settings : undefined,
    covariance: covariance ?? none,
    reference: reference ?? none,
  };
}

/** The stored companions that the upload keeps, and the settings in any case, to tell what it drops. */
function fetchStored(
  api: ApiClient,
  dataset: string,
  files: Upload,
  stored: Preflight,
): Promise<ByCompanion<SourceFile>> {
  return byCompanion(async (kind) => {
    const link = kind === 'settings' || !files[kind] ? stored.companions[kind]?.url : undefined;
    if (link === undefined) return undefined;
    const bytes = new Uint8Array(await (await api.download(link)).arrayBuffer());
    return { name: dataset + COMPANION_ENDINGS[kind], bytes };
  });
}

function droppedSettings(stored: SourceFile, replacement: Settings): string[] {
  try {
    return Object.entries(parseSettingsFile(stored.bytes, stored.name))
      .filter(([name]) => !Object.hasOwn(replacement, name))
      .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
      .map((text) => (text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text));
  } catch (error) {
    if (error instanceof InputError) return ['all, as they could not be read'];
    throw error;
  }
}

/** Throws an InputError if the service would refuse the run. Resolves to what the upload does to what is stored. */
async function checkUpload(api: ApiClient, dataset: string, files: Upload, stored: Preflight): Promise<string[]> {
  const [given, fetched] = [companionsOf(files), await fetchStored(api, dataset, files, stored)];
  const kept = COMPANIONS.filter((kind) => !given[kind] && fetched[kind]).map((kind) => NOUNS[kind]);
  const keeping =
    kept.length > 0 ? [`The ${kept.join(' and ')} from earlier uploads still apply. --reset drops them.`] : [];
  const companions = await byCompanion((kind) => given[kind] ?? fetched[kind]);
  try {
    const {
      dataset: data,
      settings,
      sharding,
    } = await admitRun(files.file, companions, {}, capacityOf(stored.maxMemory));
    // Only the scores tell whether the columns can explain them.
    if (data.circumstances && sharding.groundworkSeconds < LONGEST_CHECK_SECONDS)
      await prepareWithProgress(data, settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError([error.message, ...keeping, 'Nothing was uploaded.'].join('\n'));
  }
  const settings = files.settings && fetched.settings ? droppedSettings(fetched.settings, files.settings) : [];
  const emptied = COMPANIONS.filter((kind) => given[kind]?.bytes.length === 0 && stored.companions[kind]);
  return [
    ...keeping,
    ...(settings.length > 0 ? [`This drops stored settings: ${settings.join('; ')}.`] : []),
    ...emptied.map((kind) => `This drops the stored ${NOUNS[kind]}.`),
  ];
}

/** Resolves to the version of the data. */
function sendWithProgress(
  api: ApiClient,
  dataset: string,
  files: Upload,
  stored: Preflight | null,
): Promise<string | null> {
  const bar = createProgress('kB sent');
  const kilobytes = (bytes: number): number => Math.ceil(bytes / 1000);
  return sendFiles(api, dataset, files, stored, (sent, total) => bar.update(kilobytes(sent), kilobytes(total))).finally(
    bar.stop,
  );
}

/** `ccdea upload`. Returns the exit status. */
export async function upload(path: string, flags: UploadFlags): Promise<number> {
  const files = await loadUpload(path, flags);
  const dataset =
    flags.name === undefined
      ? datasetFor(files.file.name.replace(/\.[^.]*$/, ''), NAMING_FIX)
      : exactName(flags.name, NAMING_FIX);

  return withApi(flags, async (api) => {
    const stored = await api.preflight(dataset);
    if (stored) for (const note of await checkUpload(api, dataset, files, stored)) tell(note);
    else warn('This service is too old to check an upload or to keep it apart from others. Deploy it again.');
    const run = await awaitRunOfVersion(api, dataset, await sendWithProgress(api, dataset, files, stored));
    return reportStart(api, run, flags, files);
  });
}
