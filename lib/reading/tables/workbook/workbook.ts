import { refusal } from '../../../dataset/errors.ts';
import type { SourceFile } from '../../formats.ts';
import { matchNames, suggestName } from '../../../dataset/names.ts';
import type { ReadingSettings } from '../../reading-settings.ts';
import { listNames, plural, quote } from '../../../dataset/wording.ts';
import type { Table } from '../table.ts';
import { openArchive } from './archive.ts';
import { asRefusal } from './faults.ts';
import { odsSheets } from './ods/ods.ts';
import type { Sheet } from './sheet.ts';
import { xlsxSheets } from './xlsx/xlsx.ts';

function zippedSheets(bytes: Uint8Array): Sheet[] {
  const archive = openArchive(bytes);
  return archive.has('_rels/.rels') ? xlsxSheets(archive) : odsSheets(archive);
}

function chooseSheets(fileName: string, sheets: Sheet[], wanted: ReadingSettings['sheet']): Sheet[] {
  if (wanted === undefined) return sheets.filter((sheet) => !sheet.isHidden);
  const names = sheets.map((sheet) => sheet.name);
  const [named] = matchNames(String(wanted), names);
  const sheet = sheets[named ?? Number(wanted) - 1];
  if (sheet) return [sheet];
  throw refusal(fileName, {
    reason: `There is no sheet ${quote(String(wanted))}.`,
    fix: `${suggestName(String(wanted), names)}Give --sheet one of ${listNames(names, 30)}.`,
  });
}

function sheetTable(fileName: string, sheet: Sheet): Table {
  const table = {
    format: `workbook, sheet ${quote(sheet.name)}`,
    sheet: sheet.name,
    notes: [] as string[],
    scan: async (visit): Promise<void> => {
      let hiddenRows = 0;
      try {
        table.notes = sheet.scan((cells, row, isHidden) => {
          if (isHidden) hiddenRows++;
          return visit(cells, row);
        });
      } catch (error) {
        throw asRefusal(fileName, error);
      }
      if (hiddenRows > 0) table.notes.push(`The sheet hides ${plural(hiddenRows, 'row')}. Hidden rows count too.`);
    },
  } satisfies Table;
  return table;
}

/** The wanted sheet of an .xlsx, .ods or .xls file, or else every visible one. */
export async function workbookTables(file: SourceFile, isZip: boolean, settings: ReadingSettings): Promise<Table[]> {
  const readSheets = isZip ? zippedSheets : (await import('./xls/xls.ts')).xlsSheets;
  try {
    const chosen = chooseSheets(file.name, await readSheets(file.bytes, settings.encoding), settings.sheet);
    if (chosen.length === 0) throw new Error('A workbook has a visible sheet.');
    return chosen.map((sheet) => sheetTable(file.name, sheet));
  } catch (error) {
    throw asRefusal(file.name, error);
  }
}
