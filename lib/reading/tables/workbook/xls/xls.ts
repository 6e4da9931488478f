import { parse_xlscfb, SSF, type CellObject, type WorkSheet } from '@e965/xlsx';
import { findDecoder } from '../../code-pages.ts';
import type { Cell } from '../../table.ts';
import { BUILT_IN_DATES, DATE_CODE, displayOf, type Display } from '../displays.ts';
import { needsPassword, notAWorkbook } from '../faults.ts';
import { HeldWorkbook } from '../held-workbook.ts';
import { placeCell, type Sheet } from '../sheet.ts';
import { listStreams } from './compound-file.ts';
import { screenRecords } from './records.ts';

const ERRORS: Record<number, string | undefined> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
};

function workbookStream(bytes: Uint8Array): Uint8Array {
  const streams = listStreams(bytes);
  const read = streams.get('workbook') ?? streams.get('book');
  if (read) return read();
  throw streams.has('encryptedpackage') ? needsPassword() : notAWorkbook();
}

/** SheetJS gives the text of an Excel 95 file with a character for each byte. */
async function recoderFor(codePage: number | undefined, encoding?: string): Promise<(text: string) => string> {
  const decode = codePage === undefined ? undefined : await findDecoder(encoding ?? String(codePage));
  return (text) => decode?.(Uint8Array.from(text, (character) => character.charCodeAt(0))) ?? text;
}

function valueReader(recode: (text: string) => string, from1904: boolean): (cell: CellObject) => Cell {
  const displays = new Map<unknown, Display | undefined>();
  return ({ t: type, v: value = '', z: format }) => {
    if (type === 'e') return ERRORS[Number(value)] ?? '#N/A';
    if (type === 'b') return value ? 'TRUE' : 'FALSE';
    if (typeof value !== 'number') return recode(String(value));
    if (!displays.has(format)) displays.set(format, displayOf(String(format ?? ''), from1904));
    return displays.get(format)?.(value) ?? value;
  };
}

function addRows(workbook: HeldWorkbook, sheet: WorkSheet, valueOf: (cell: CellObject) => Cell): void {
  for (const [index, row] of Object.entries<CellObject[]>(sheet['!data'] ?? [])) {
    const cells: Cell[] = [];
    row.forEach((cell, column) => {
      const isFormula = cell.f !== undefined;
      placeCell(cells, column, isFormula ? workbook.formulaCell('', valueOf(cell)) : valueOf(cell));
    });
    const isHidden = sheet['!rows']?.[Number(index)]?.hidden ?? false;
    workbook.addRow({ cells, number: Number(index) + 1, isHidden, times: 1 });
  }
}

/** The sheets of a workbook of Excel 95 to 2003. */
export async function xlsSheets(bytes: Uint8Array, encoding?: string): Promise<Sheet[]> {
  const stream = workbookStream(bytes);
  const recode = await recoderFor(screenRecords(stream), encoding);
  // SheetJS lacks the East Asian ones.
  for (const id of BUILT_IN_DATES) SSF.load(DATE_CODE, id);
  const options = { type: 'buffer', dense: true, cellFormula: true, cellNF: true, cellText: false } as const;
  const { SheetNames, Sheets, Workbook } = parse_xlscfb(stream, { ...options });

  const workbook = new HeldWorkbook();
  const valueOf = valueReader(recode, Boolean(Workbook?.WBProps?.date1904));
  const hidden = new Set(Workbook?.Sheets?.filter((sheet) => sheet.Hidden).map((sheet) => sheet.name));
  for (const name of SheetNames) {
    if (!Object.hasOwn(Sheets, name)) throw new Error('A sheet is cut short.');
    if (Sheets[name]['!type'] === 'chart') continue;
    workbook.startSheet(recode(name), hidden.has(name));
    addRows(workbook, Sheets[name], valueOf);
  }
  return workbook.sheets;
}
