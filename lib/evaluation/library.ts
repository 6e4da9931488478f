import type { Dataset as Data, Kind, Role } from '../dataset/dataset.ts';
import { InputError } from '../dataset/errors.ts';
import { readDataset as readData, type SourceFile } from '../reading/read.ts';
import { scoredCount } from '../measures/frontiers.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { overridden, parseSettings, type Settings } from '../study/settings.ts';
import { STUDY_SETTINGS } from '../study/study-settings.ts';
import { prepareOnThreads } from './crew.ts';
import { loadFile } from './load.ts';
import { streamResults, type StreamOptions } from './stream.ts';

/** A path, a file in memory whose name appears in messages, or rows: objects, or arrays under a row of headers. */
export type Source = string | { name: string; bytes: Uint8Array } | readonly object[];

/** A validated dataset, made by `readDataset`. */
export interface Dataset {
  /** Each once, however many periods it has. */
  readonly units: readonly string[];
  readonly variables: readonly { readonly name: string; readonly role: Role; readonly kind?: Kind }[];
  readonly warnings: readonly string[];
}

export interface ReadOptions extends Settings {
  /** A file of covariances between cells. */
  covariance?: Source;
  /** The units that are the frontier, in place of the dataset's own. */
  reference?: Source;
}

export interface EvaluateOptions extends Settings, StreamOptions {}

/** The same object that `ccdea solve --format json` prints. */
export interface Results extends ResultsHeader {
  results: ResultRow[];
}

/** The numbers stay private, so that their layout is free to change. */
const contents = new WeakMap<Dataset, { data: Data; settings: Settings }>();

async function open(source: Source, what: string): Promise<SourceFile> {
  if (typeof source === 'string') return loadFile(source);
  if (Array.isArray(source)) {
    const json = JSON.stringify(source, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
    return { name: `The ${what}`, bytes: new TextEncoder().encode(json) };
  }
  const file = source as Partial<SourceFile> | undefined;
  if (typeof file?.name === 'string' && file.bytes instanceof Uint8Array) return file as SourceFile;
  throw new TypeError(
    'A source is a path, an array of rows, or { name, bytes } with the bytes in a Uint8Array or a Buffer.',
  );
}

/**
 * Reads a CSV, text, .xlsx, .xls, .ods, .dta or JSON file, or rows. Settings of what to score are kept as defaults for `evaluate`.
 * @throws InputError, which lists the file's problems with their places and fixes.
 */
export async function readDataset(
  source: Source,
  { covariance, reference, ...given }: ReadOptions = {},
): Promise<Dataset> {
  const settings = parseSettings(given);
  const data = await readData(await open(source, 'table'), settings, {
    covariance: covariance === undefined ? undefined : await open(covariance, 'covariance table'),
    reference: reference === undefined ? undefined : await open(reference, 'reference table'),
  });
  const variables = data.variables.map(({ name, role, kind }) => ({ name, role, ...(kind && { kind }) }));
  const dataset = {
    units: [...new Set(data.units.slice(0, scoredCount(data)))],
    variables,
    warnings: [...data.warnings],
  };
  contents.set(dataset, { data, settings });
  return dataset;
}

/** Of settings, whose values are lists or records of plain values at most. */
function isSame(a: unknown, b: unknown): boolean {
  const spell = (value: unknown): string =>
    JSON.stringify(typeof value === 'object' && value ? Object.entries(value).sort() : value);
  return spell(a) === spell(b);
}

function settingsFor(dataset: Dataset, options: EvaluateOptions): { data: Data; settings: Settings } {
  const content = contents.get(dataset);
  if (content === undefined) throw new TypeError('Pass the dataset that readDataset returned, and await it first.');
  const { threads } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads cannot be ${threads}. Give a whole number from 1.`);
  }
  const chosen = parseSettings({ ...options, threads: undefined, signal: undefined });
  for (const [key, value] of Object.entries(chosen)) {
    if (key in STUDY_SETTINGS || isSame(value, content.settings[key as keyof Settings])) continue;
    throw new InputError(`${key} decides how the file is read, so it is too late for it here. Give it to readDataset.`);
  }
  return { data: content.data, settings: overridden(content.settings, chosen) };
}

/**
 * Scores a dataset. A score that cannot be proven gives a row with the status `failed`, and throws nothing.
 * @throws InputError for settings that are invalid, or that this dataset cannot answer.
 */
export async function evaluate(dataset: Dataset, options: EvaluateOptions = {}): Promise<Results> {
  const { data, settings } = settingsFor(dataset, options);
  const { threads, signal } = options;
  const { study, header, dataset: scored } = await prepareOnThreads(data, settings, { threads, signal });
  const results: ResultRow[] = [];
  for await (const rows of streamResults(scored, study, { threads, signal })) results.push(...rows);
  return { ...header, results };
}

/** The rows of `evaluate`, one observation at a time, for showing progress or for results too large to hold. */
export async function* evaluateByUnit(dataset: Dataset, options: EvaluateOptions = {}): AsyncGenerator<ResultRow[]> {
  const { data, settings } = settingsFor(dataset, options);
  const { threads, signal } = options;
  const { study, dataset: scored } = await prepareOnThreads(data, settings, { threads, signal });
  for await (const rows of streamResults(scored, study, { threads, signal })) if (rows.length > 0) yield rows;
}
