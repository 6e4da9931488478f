import type { Analysis, RunFacts } from './analysis.ts';
import { calibration } from './calibration/calibration.ts';
import { explanation } from './explanation/explanation.ts';
import { fits } from './fits/fits.ts';
import { fragileIndices } from './fragile-indices.ts';
import { groupTest } from './groups.ts';
import { intervals } from './intervals/intervals.ts';
import { noise } from './noise/noise.ts';
import { sensitivity } from './noise/sensitivity.ts';
import { screening } from './screening/screening.ts';
import type { FindingTable } from './tables.ts';

/** Every analysis, in the order in which a report shows them. */
const CATALOGUE = [
  screening,
  noise,
  calibration,
  sensitivity,
  intervals,
  fragileIndices,
  groupTest,
  explanation,
  fits,
] as const;

type Entry = (typeof CATALOGUE)[number];
type Merged<Union> = (Union extends unknown ? (part: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** What a run's analyses found, each under its key. */
export type Findings = { [One in Entry as One['key']]?: Parameters<One['sentences']>[0] };
export type FindingTableName = keyof Merged<Entry['tables']>;

export const ANALYSES: readonly Analysis<Entry['key']>[] = CATALOGUE;

export const ANALYSIS_SETTINGS = Object.assign({}, ...CATALOGUE.map(({ settings }) => settings)) as Merged<
  Entry['settings']
>;

export const FINDING_TABLE_NAMES = CATALOGUE.flatMap(({ tables }) => Object.keys(tables)) as FindingTableName[];

/** What an analysis found, ready for any output. */
export interface Account extends Pick<Analysis, 'key' | 'section'> {
  readonly sentences: readonly string[];
  readonly tables: readonly (FindingTable & { readonly name: FindingTableName })[];
  readonly method?: string;
}

export function accountsOf(run: Findings & RunFacts): Account[] {
  return ANALYSES.filter(({ key }) => run[key] !== undefined).map((analysis) => {
    const { key, section } = analysis;
    const tables = Object.entries(analysis.tables).map(([name, tableOf]) => ({
      name: name as FindingTableName,
      ...tableOf(run[key], run),
    }));
    const method = analysis.method?.(run[key], run);
    return { key, section, sentences: analysis.sentences(run[key], run), tables, method };
  });
}

/** The sentences that tell how to read the scores. */
export function keysToScores(run: Findings & RunFacts): string[] {
  return accountsOf(run).flatMap(({ section, sentences }) => (section ? [] : sentences));
}
