import { join } from 'node:path';
import type { ApiClient, Run, RunAddress } from '../../client/api-client.ts';
import { InputError } from '../../dataset/errors.ts';
import { measureOf } from '../../measures/catalogue.ts';
import type { Settings } from '../../study/settings.ts';
import { quote } from '../../dataset/wording.ts';
import type { ResultsHeader } from '../../study/header.ts';
import type { ResultRow } from '../../study/result.ts';
import { readEarlierResults } from '../earlier-results.ts';
import { settingsFromFlags, type OutputFlags } from '../flags.ts';
import { presentResults } from '../present.ts';
import { withApi } from './connection.ts';
import { datasetFor } from './dataset-name.ts';
import type { ResultsFlags } from './flag-types.ts';
import { followRun } from './follow.ts';

type Selection = Pick<Settings, 'units' | 'alpha' | 'measures'>;

function narrow<Item>(flag: string, scored: Item[], wanted: Item[] = scored): Item[] {
  const absent = wanted.filter((item) => !scored.includes(item));
  if (absent.length === 0) return scored.filter((item) => wanted.includes(item));
  throw new InputError(
    `The run has no results for ${flag} ${absent.join(',')}. Choose from ${scored.join(',')}, or use \`ccdea rerun\`.`,
  );
}

async function* batchesOf(api: ApiClient, run: Run, units: string[] | undefined): AsyncIterable<ResultRow[]> {
  if (!units) yield* api.resultsByUnit(run);
  for (const unit of units ?? []) {
    const batches = api.resultsByUnit(run, { unit });
    const { value: first } = await batches.next();
    if (!first) throw new InputError(`The run has no results for the unit ${quote(unit)}.`);
    yield first;
    yield* batches;
  }
}

async function* keepColumns(
  units: AsyncIterable<ResultRow[]>,
  { settings }: ResultsHeader,
): AsyncIterable<ResultRow[]> {
  const isKept = ({ measure, alpha }: ResultRow): boolean =>
    settings.measures.includes(measure) && (!measureOf(measure).hasAlpha || settings.alpha.includes(alpha as number));
  for await (const rows of units) {
    const kept = rows.filter(isKept);
    if (kept.length > 0) yield kept;
  }
}

/** A part of a run must not take the place of more complete results, nor be compared with them. */
async function protectFolder(folder: string, { units, alpha, measures }: Selection): Promise<void> {
  const earlier = (units || alpha || measures) && (await readEarlierResults(join(folder, 'results.json')))?.snapshot;
  if (!earlier) return;
  const leavesOut = <Item>(wanted: Item[] | undefined, held: Item[]): boolean =>
    wanted !== undefined && new Set([...wanted, ...held]).size > new Set(wanted).size;
  const { alpha: heldAlpha, measures: heldMeasures } = earlier.settings;
  if (leavesOut(units, earlier.units) || leavesOut(alpha, heldAlpha) || leavesOut(measures, heldMeasures)) {
    throw new InputError(
      `"${folder}" holds results that this selection leaves out, and they would be lost. Give --out another folder.`,
    );
  }
}

/** Prints a finished run as `ccdea solve` would, and returns the exit status. */
export async function presentRun(
  api: ApiClient,
  run: Run,
  flags: OutputFlags,
  selection: Selection = {},
): Promise<number> {
  const whole = await api.header(run);
  const alpha = narrow('--alpha', whole.settings.alpha, selection.alpha);
  const measures = narrow('--measures', whole.settings.measures, selection.measures);
  const header = { ...whole, settings: { ...whole.settings, ...selection, alpha, measures } };
  return presentResults(header, keepColumns(batchesOf(api, run, selection.units), header), flags);
}

/** `ccdea results`. Returns the exit status. */
export async function showResults({ dataset, id }: RunAddress, flags: ResultsFlags): Promise<number> {
  const address = { dataset: datasetFor(dataset), id };
  const selection = await settingsFromFlags(flags);
  selection.units &&= [...new Set(selection.units.map((unit) => unit.normalize('NFC')))];
  if (flags.out !== undefined) await protectFolder(flags.out, selection);
  return withApi(flags, async (api) => presentRun(api, await followRun(api, address), flags, selection));
}
