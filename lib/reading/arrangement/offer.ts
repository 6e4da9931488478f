import { nameKey } from '../../dataset/names.ts';
import { namesPeriods } from '../guess/vocabulary.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { ALL_SHEETS, arrange, type Candidates } from './arrange.ts';
import { PERIODS_IN_HEADERS, SHEET_PER_VARIABLE } from './one-sheet.ts';
import { datedSheets } from './period-sheets.ts';

/** Another way to read a file, which its headers or sheets suggest. */
export interface Offer {
  /** For people, such as "the periods in the headers". */
  readonly arrangement: string;
  readonly settings: Pick<ReadingSettings, 'time' | 'sheet'>;
}

const DATED = /(19|20|FY ?)\d\d/;

function offerPanel(candidates: Candidates): Offer | undefined {
  const { best, sheets } = candidates;
  const hasDatedSheets = datedSheets(sheets).length > 0;
  const hasPeriods = best.headers.some(namesPeriods);
  const time = hasDatedSheets && hasPeriods ? 'period' : 'year';
  const { arrangement = '', sources = [], figures = [] } = arrange(candidates, { time }) ?? {};
  if (arrangement === PERIODS_IN_HEADERS) {
    return hasPeriods || figures.length < 2
      ? undefined
      : { arrangement, settings: { time, sheet: sources[0].table.sheet } };
  }
  return sources.length > 1 && (hasDatedSheets || arrangement === SHEET_PER_VARIABLE)
    ? { arrangement, settings: { time } }
    : undefined;
}

/** Sheets with the same columns are rather versions of one table. */
function offerJoin(candidates: Candidates): Offer | undefined {
  const joined = arrange(candidates, { sheet: ALL_SHEETS });
  const headers = joined?.sources.flatMap((source) => source.headers.slice(1).filter(Boolean).map(nameKey)) ?? [];
  const addsColumns = joined && new Set(headers).size === headers.length;
  return addsColumns ? { arrangement: joined.arrangement, settings: { sheet: ALL_SHEETS } } : undefined;
}

/** It rests on the file alone, whatever roles are given. */
export function findOffer(candidates: Candidates): Offer | undefined {
  if (candidates.sheets.length > 1) return offerPanel(candidates) ?? offerJoin(candidates);
  return candidates.best.headers.some((header) => DATED.test(header)) ? offerPanel(candidates) : undefined;
}
