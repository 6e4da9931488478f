import { ALL_SHEETS, arrange } from '../arrangement/arrange.ts';
import { locateLongTable } from '../arrangement/long-table.ts';
import { findOffer, type Offer } from '../arrangement/offer.ts';
import { AS_IT_STANDS, PERIODS_IN_HEADERS } from '../arrangement/one-sheet.ts';
import { datedSheets } from '../arrangement/period-sheets.ts';
import type { SourceFile } from '../formats.ts';
import { namesAmount } from '../guess/sides.ts';
import { namesUnits } from '../guess/vocabulary.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { openTables } from '../tables/open.ts';
import { columnsNamed, datasetHeaderTest, describeColumns } from './columns.ts';
import { restoreCorner } from './corner.ts';
import { joinHeaderRows } from './header-rows.ts';
import { locateTable, type LocatedTable } from './locate.ts';

export interface FoundTable extends LocatedTable {
  readonly offer?: Offer;
}

/** One who names `Staff2021` wants that year alone. */
function describeOffer({ arrangement, settings }: Offer, { headers }: LocatedTable, given: ReadingSettings): string[] {
  const columns = describeColumns(headers);
  const isFound = (name: string): boolean => /^\d+$/.test(name) || columnsNamed(name, columns).length > 0;
  if (settings.time === undefined || (arrangement === PERIODS_IN_HEADERS && given.inputs?.every(isFound))) return [];
  return [`The file seems to be a panel, with ${arrangement}. To read it so, give --time ${settings.time}.`];
}

/** The table of a dataset's file, with its header. It is put together from headers or sheets if the settings need that. */
export async function findTable(file: SourceFile, settings: ReadingSettings): Promise<FoundTable> {
  const tables = await openTables(file, settings.sheet === ALL_SHEETS ? { ...settings, sheet: undefined } : settings);
  const isWanted = datasetHeaderTest(settings);
  const found = await locateTable(file.name, tables, settings.noHeader ? null : isWanted);
  const hasRole = datasetHeaderTest({ ...settings, unit: undefined });
  const holdsAmounts = (header: string): boolean => hasRole(header) || (namesAmount(header) && !namesUnits(header));
  const best = joinHeaderRows(restoreCorner(found, holdsAmounts), isWanted);
  if (settings.noHeader) return best;

  const sheets = found.sheets.length > 0 ? found.sheets.map((sheet) => joinHeaderRows(sheet, isWanted)) : [best];
  const candidates = { fileName: file.name, best, sheets };
  const long = arrange(candidates, settings);
  if (long && long.arrangement !== AS_IT_STANDS) return locateLongTable(file.name, long, sheets, hasRole);
  const isTimed = (settings.time ?? settings.period) !== undefined;
  // Each period's sheet may have a column for its period too.
  const offer = isTimed && datedSheets(sheets).length === 0 ? undefined : findOffer(candidates);
  return offer ? { ...best, offer, notes: [...best.notes, ...describeOffer(offer, best, settings)] } : best;
}
