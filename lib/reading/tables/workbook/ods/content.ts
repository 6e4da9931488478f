import { LIMITS } from '../../../../dataset/limits.ts';
import type { Cell } from '../../table.ts';
import { Uncalculated } from '../../uncalculated.ts';
import { cellTooLong, pastLimit } from '../faults.ts';
import { HeldWorkbook } from '../held-workbook.ts';
import { placeCell } from '../sheet.ts';
import { localName, unescapeXml, type Attributes, type XmlVisitor } from '../xml.ts';

/** These hold text or tables that are no part of a sheet's cells. */
const ASIDES = new Set([
  'annotation',
  'shapes',
  'frame',
  'custom-shape',
  'desc',
  'ruby-text',
  'tracked-changes',
  'dde-links',
]);
/** Whatever else stands in a cell beside these is a drawing or the like. */
const CELL_TEXT = new Set(['p', 'h', 'list', 'list-item']);
const PARAGRAPHS = new Set(['p', 'h']);
const SPACING = new Map([
  ['s', ' '],
  ['tab', '\t'],
  ['line-break', '\n'],
]);
const CELLS = new Set(['table-cell', 'covered-table-cell']);
const NUMBER_TYPES = new Set(['float', 'percentage', 'currency']);
/** Like #DIV/0! and Err:502, in any language. */
const ERROR = /^(#[^#\d\s]|\p{L}+ ?: ?5\d\d$)/u;

function withoutPrefixes(attributes: Attributes): Attributes {
  const local: Attributes = {};
  for (const name in attributes) local[localName(name)] = attributes[name];
  // LibreOffice gives a cell a second type, in a namespace of its own.
  if (attributes['calcext:value-type'] === 'error') local['value-type'] = 'error';
  return local;
}

function countOf(attribute: string | undefined): number {
  const count = Number(attribute ?? 1);
  if (!Number.isSafeInteger(count) || count < 1) throw new Error('A count is not a whole number from 1.');
  return count;
}

/** `shown` is the text that the user sees, if the file has it. Undefined for a cell with no value at all. */
function savedValue(cell: Attributes, shown: string | undefined): Cell | undefined {
  const { 'value-type': type = '', value, 'date-value': date, 'boolean-value': truth, 'string-value': text } = cell;
  // OpenOffice and others save an error as the number 0, and only its text tells.
  if (type === 'error' || (type !== 'string' && Number(value ?? 0) === 0 && ERROR.test(shown ?? '')))
    return shown || '#N/A';
  if (NUMBER_TYPES.has(type) && value) {
    // 007 is a name, and LibreOffice saves the truth that a formula gives as a number.
    const meansText = /^0\d+$/.test(shown ?? '') ? Number(shown) === Number(value) : /^(TRUE|FALSE)$/.test(shown ?? '');
    return meansText ? shown : Number.isNaN(Number(value)) ? value : Number(value);
  }
  if (type === 'date' && date) return date.replace(/T00:00:00$/, '');
  if (type === 'boolean' && truth) return truth.toUpperCase();
  return text ? unescapeXml(text) : (shown ?? text);
}

/** Turns the XML of an OpenDocument spreadsheet into sheets. Runs of like cells and rows are written once there. */
export class ContentReader implements XmlVisitor {
  readonly workbook = new HeldWorkbook();
  isSpreadsheet = false;
  row = 1;
  readonly #hiddenStyles = new Set<string | undefined>();
  #style: string | undefined;
  #asideDepth = 0;
  #rowAttributes: Attributes = {};
  #cells: Cell[] = [];
  #column = 0;
  #cell: Attributes = {};
  #shown: string | undefined;
  #inCell = false;
  #inParagraph = false;
  #textLength = 0;

  open(tag: string, attributes: () => Attributes): void {
    if (this.#asideDepth > 0 || this.#isAside(tag)) this.#asideDepth++;
    else if (PARAGRAPHS.has(tag)) this.#startParagraph();
    else this.#start(tag, withoutPrefixes(attributes()));
  }

  text(text: string): void {
    if (!this.#inParagraph || this.#asideDepth > 0) return;
    if ((this.#shown += text).length > LIMITS.cellLength) throw cellTooLong(this.row);
  }

  close(tag: string): void {
    if (this.#asideDepth > 0) this.#asideDepth--;
    else if (PARAGRAPHS.has(tag)) this.#inParagraph = false;
    else if (CELLS.has(tag)) this.#endCell();
    else if (tag === 'table-row') this.#endRow();
  }

  #isAside(tag: string): boolean {
    if (ASIDES.has(tag)) return true;
    // A paragraph inside another belongs to a drawing that is anchored there.
    return this.#inParagraph ? PARAGRAPHS.has(tag) : this.#inCell && !CELL_TEXT.has(tag);
  }

  #start(tag: string, attributes: Attributes): void {
    const spacing = SPACING.get(tag);
    if (spacing) this.text(spacing.repeat(Math.min(countOf(attributes.c), LIMITS.nameLength)));
    else if (CELLS.has(tag)) [this.#cell, this.#shown, this.#inCell] = [attributes, undefined, true];
    else if (tag === 'table-row') [this.#rowAttributes, this.#cells, this.#column] = [attributes, [], 0];
    else if (tag === 'table') this.#startSheet(attributes);
    else if (tag === 'style') this.#style = attributes.name;
    else if (tag === 'table-properties' && attributes.display === 'false') this.#hiddenStyles.add(this.#style);
    else if (tag === 'spreadsheet') this.isSpreadsheet = true;
  }

  #startSheet({ name = '', 'style-name': style }: Attributes): void {
    this.workbook.startSheet(unescapeXml(name), this.#hiddenStyles.has(style));
    this.row = 1;
  }

  #startParagraph(): void {
    this.#shown = this.#shown === undefined ? '' : `${this.#shown}\n`;
    this.#inParagraph = true;
  }

  #endRow(): void {
    const { 'number-rows-repeated': repeats, visibility = 'visible' } = this.#rowAttributes;
    const times = countOf(repeats);
    this.workbook.addRow({ cells: this.#cells, number: this.row, isHidden: visibility !== 'visible', times });
    this.row += times;
  }

  #endCell(): void {
    this.#inCell = false;
    const cell = this.#readCell();
    const first = Math.min(this.#column, LIMITS.columns);
    this.#column += countOf(this.#cell['number-columns-repeated']);
    const end = cell === '' ? first : Math.min(this.#column, LIMITS.columns + 1);
    for (let column = first; column < end; column++) placeCell(this.#cells, column, cell);
  }

  #readCell(): Cell {
    const found = savedValue(this.#cell, this.#shown);
    const saved = typeof found === 'string' ? this.#keep(found) : found;
    // Empty text is a result: what stands in for none is 0, or no value at all.
    if (this.#cell.formula === undefined || saved === '') return saved ?? '';
    const formula = (): string => this.#keep(unescapeXml(this.#cell.formula ?? '').replace(/^\w+:/, ''));
    return saved === undefined ? new Uncalculated(formula()) : this.workbook.formulaCell(saved ? '' : formula(), saved);
  }

  /** Copies, because a slice of the XML would keep all of that XML alive. */
  #keep(text: string): string {
    this.#textLength += text.length;
    if (this.#textLength > LIMITS.workbookTextBytes) throw pastLimit(LIMITS.workbookTextBytes, 'characters of text');
    return structuredClone(text);
  }
}
