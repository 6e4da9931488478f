import { LIMITS } from '../../../../dataset/limits.ts';
import { needsPassword, pastLimit } from '../faults.ts';
import { checkSharedTexts, checkText, type Parts } from './texts.ts';

const RECORD = {
  start: 0x809,
  end: 0x0a,
  continuation: 0x3c,
  password: 0x2f,
  codePage: 0x42,
  dateSystem: 0x22,
  sheetName: 0x85,
  style: 0xe0,
  numberFormat: 0x41e,
  sharedStrings: 0xfc,
  row: 0x208,
  formulaText: 0x207,
};
const CELL = {
  formula: 0x06,
  numbers: 0xbd,
  number: 0x203,
  shortNumber: 0x27e,
  truthOrError: 0x205,
  sharedText: 0xfd,
  text: 0x204,
  richText: 0xd6,
};
const CELL_IDS = new Set(Object.values(CELL));
const NEEDED_IDS = new Set([...Object.values(RECORD), ...CELL_IDS]);
/** An index of rows, which SheetJS passes over. It would log an unknown id. */
const BLANK_ID = 0xd7;
const [FORMULA_LENGTH_AT, NO_FORMULA] = [20, 0xffff];
const [EXCEL_95, EXCEL_97, WESTERN] = [0x500, 0x600, 1252];
const COLUMNS = 256;

/** The record that starts at `from`. */
function partsAt(stream: Uint8Array, view: DataView, from: number): Parts {
  const parts: Uint8Array[] = [];
  let at = from;
  do {
    const body = at + 4;
    at = body + view.getUint16(at + 2, true);
    parts.push(stream.subarray(body, at));
  } while (at + 4 <= stream.length && view.getUint16(at, true) === RECORD.continuation);
  return parts;
}

function checkTexts(id: number, partsOf: () => Parts, isExcel95: boolean): void {
  if (id === RECORD.sharedStrings) checkSharedTexts(partsOf());
  else if (id === RECORD.sheetName) checkText(partsOf(), 6, 1);
  else if (id === RECORD.numberFormat) checkText(partsOf(), 2, isExcel95 ? 1 : 2);
  else if (id === RECORD.formulaText) checkText(partsOf(), 0, 2);
  else if (id === CELL.text || id === CELL.richText) checkText(partsOf(), 6, 2);
}

/**
 * Readies the records of a workbook for SheetJS, in place, and refuses one with too many cells. All that is not needed
 * for the values is blanked, the text of formulas too: SheetJS trusts the counts in those, and would spin on damaged
 * ones. Returns the code page of an Excel 95 file. Later ones are in Unicode.
 */
export function screenRecords(stream: Uint8Array): number | undefined {
  const view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  const short = (at: number): number => view.getUint16(at, true);
  const widths = new Map<number, number>();
  let [cellCount, codePage, isNeeded, isExcel95] = [0, WESTERN, true, false];
  for (let at = 0, end: number; at + 4 <= stream.length; at = end) {
    const [id, body] = [short(at), at + 4];
    end = body + short(at + 2);
    if (id !== RECORD.continuation) isNeeded = NEEDED_IDS.has(id);
    if (!isNeeded) view.setUint16(at, BLANK_ID, true);
    if (id === RECORD.password) throw needsPassword();
    if (id === RECORD.codePage) codePage = short(body);
    if (id === RECORD.start) {
      // SheetJS would look for the text of an older version's formulas elsewhere than where it is blanked.
      if (end < body + 2 || ![EXCEL_95, EXCEL_97].includes(short(body))) throw new Error('The version is unknown.');
      isExcel95 ||= short(body) === EXCEL_95;
      widths.clear();
    }
    if (id === CELL.formula) {
      if (end < body + FORMULA_LENGTH_AT + 2) throw new Error('A formula is cut short.');
      view.setUint16(body + FORMULA_LENGTH_AT, NO_FORMULA);
    }
    checkTexts(id, () => partsAt(stream, view, at), isExcel95);
    if (!CELL_IDS.has(id)) continue;

    // A row is held as far as its last cell, with the gaps.
    const [row, width] = [short(body), short(id === CELL.numbers ? end - 2 : body + 2) + 1];
    if (width > COLUMNS) throw new Error('A cell lies outside the sheet.');
    const held = widths.get(row) ?? 0;
    if (width > held) widths.set(row, width);
    if ((cellCount += Math.max(width - held, 1)) > LIMITS.xlsCells) throw pastLimit(LIMITS.xlsCells, 'cells');
  }
  return short(4) === EXCEL_97 ? undefined : codePage;
}
