import type { Dataset } from '../dataset/dataset.ts';
import { InputError, refusal } from '../dataset/errors.ts';
import type { SourceFile } from '../reading/formats.ts';
import { StudyFrontiers } from '../measures/frontiers.ts';
import { prepareStudy } from '../study/prepare.ts';
import { identityOf } from '../study/scorer.ts';
import type { Study } from '../study/study.ts';
import { admitRun, checkUploadSize } from './admission.ts';
import { bindFiles } from './binding.ts';
import { configuredCapacity } from './environment.ts';
import { fingerprintOf } from './fingerprint.ts';
import { moreMemory } from './memory.ts';
import { byCompanion, renamingOf, stemOf } from './names.ts';
import { waitInQueue, type Queued } from './queue.ts';
import type { Run, RunRef, Wave } from './run.ts';
import { planSharding } from './sharding.ts';
import { getBytes } from './store/bucket.ts';
import { filenameOf } from './store/keys.ts';
import { freezeRun, loadPlan, type RunPlan } from './store/plans.ts';
import { findRun, updateRunningRun } from './store/runs.ts';
import type { Version } from './store/versions.ts';
import { firstWave } from './waves.ts';

const MAX_REFUSAL_LENGTH = 20_000;
/** The rest of the invocation is for storing the plan. */
const GROUNDWORK_SHARE = 0.9;
const TOO_SLOW =
  'The work for --screen, --confidence, --explain or a fitted frontier did not end in the time that the service has for it. Use `ccdea solve`, and give the service the outliers and the α that it finds as --exclude and --alpha.';

/** Bad input is an answer and not an error, so that it is not retried and its text arrives whole. */
export interface Refused {
  run: RunRef;
  refusal: string;
}

/** The state that an execution starts with, or comes back with from the queue. */
export type Unplanned = Pick<Queued, 'run'> & Partial<Queued>;

async function fetchUpload({ key, versionId, size }: Version): Promise<SourceFile> {
  const name = filenameOf(key);
  checkUploadSize(name, size, configuredCapacity());
  return { name, bytes: await getBytes(key, versionId) };
}

function observationsOf(dataset: Dataset, { units }: Study): Pick<RunPlan, 'unitNames' | 'labels'> {
  const unitNames = units.map((unit) => dataset.units[unit]);
  if (!dataset.periods && !dataset.groups) return { unitNames };
  const frontiers = new StudyFrontiers(dataset, []);
  const labels = units.map((unit) => {
    const { period, group } = identityOf(dataset, unit);
    return { period, group, isFirst: frontiers.before(unit) === undefined };
  });
  return { unitNames, labels };
}

async function freeze(run: Run, deadline: AbortSignal): Promise<RunPlan> {
  const { filename } = run.source;
  const bound = await bindFiles(run.dataset, run.source);
  if (!bound) throw refusal(filename, { reason: 'The file is no longer in the bucket.', fix: 'Upload it again.' });
  const file = await fetchUpload(bound.data);
  const companions = await byCompanion((kind) => bound.companions[kind] && fetchUpload(bound.companions[kind]));

  const capacity = configuredCapacity();
  const { settings, dataset: given } = await admitRun(file, companions, run.overrides, capacity);
  const { study, header, dataset } = await prepareStudy(given, settings, { signal: deadline }).catch((error) => {
    throw error === deadline.reason ? new InputError(TOO_SLOW + moreMemory(capacity)) : error;
  });
  // Two confidences can come to one α.
  const { totalCells, cellsPerTask } = planSharding(dataset, study, settings, capacity);
  const renaming = renamingOf(stemOf(filename));
  if (renaming) header.warnings.push(renaming);
  header.warnings.push(...bound.warnings);
  const plan = { header, study, ...observationsOf(dataset, study), totalCells, cellsPerTask };
  await freezeRun(run, dataset, plan);
  await updateRunningRun(run, { totalCells, fingerprint: fingerprintOf(bound, run.overrides) });
  return plan;
}

/** In its turn, validates a run's files and freezes a copy, so that nothing that happens to them can touch the run. */
export async function planRun(
  { run: ref, waitSeconds }: Unplanned,
  millisecondsLeft: number,
): Promise<Wave | Refused | Queued> {
  const deadline = AbortSignal.timeout(Math.max(0, Math.floor(millisecondsLeft * GROUNDWORK_SHARE)));
  const run = await findRun(ref);
  if (!run) return { run: ref, refusal: 'The run is deleted.' };
  const queued = await waitInQueue(run, waitSeconds);
  if (queued) return queued;
  try {
    return firstWave(ref, run.totalCells === undefined ? await freeze(run, deadline) : await loadPlan(run));
  } catch (error) {
    if (error instanceof InputError) return { run: ref, refusal: error.message.slice(0, MAX_REFUSAL_LENGTH) };
    throw error;
  }
}
