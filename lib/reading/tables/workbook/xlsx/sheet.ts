import { LIMITS } from '../../../../dataset/limits.ts';
import type { Cell } from '../../table.ts';
import { Uncalculated } from '../../uncalculated.ts';
import type { Display } from '../displays.ts';
import { tooManyEmpties } from '../faults.ts';
import { placeCell, type SheetVisitor } from '../sheet.ts';
import type { Attributes, XmlVisitor } from '../xml.ts';
import { FormulaWatch } from './formulas.ts';
import { RichText } from './strings.ts';

const LAST_COLUMN = 16_383;

export interface SheetContext {
  readonly strings: readonly string[];
  readonly displays: readonly (Display | undefined)[];
  /** Whether the workbook asks to be calculated when it is opened, as one that a library wrote does. */
  readonly awaitsCalculation: boolean;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++) {
    column = column * 26 + (reference.charCodeAt(index) & 31);
  }
  return column - 1;
}

/** Turns the XML of a sheet into rows, as it streams past. */
export class SheetReader implements XmlVisitor {
  row = 0;
  readonly #context: SheetContext;
  readonly #visit: SheetVisitor;
  readonly #formulas: FormulaWatch;
  readonly #inline = new RichText();
  #done = false;
  #emptyRows = 0;
  #rowIsHidden = false;
  #cells: Cell[] = [];
  #column = -1;
  #cell: Attributes = {};
  #tag = '';
  #value: string | null = null;
  #formula: string | null = null;

  constructor(context: SheetContext, visit: SheetVisitor) {
    this.#context = context;
    this.#visit = visit;
    this.#formulas = new FormulaWatch(context.awaitsCalculation);
  }

  get notes(): string[] {
    return this.#formulas.notes;
  }

  isDone(): boolean {
    return this.#done;
  }

  open(tag: string, attributes: () => Attributes): void {
    this.#tag = tag;
    if (tag === 'c') this.#startCell(attributes());
    else if (tag === 'v') this.#value = '';
    else if (tag === 'row') this.#startRow(attributes());
    else if (tag === 'f') this.#startFormula(attributes);
    else this.#inline.open(tag);
  }

  text(text: string): void {
    if (this.#tag === 'v') this.#value += text;
    else if (this.#tag === 'f') this.#formula += text;
    else this.#inline.add(text);
  }

  close(tag: string): void {
    this.#tag = '';
    if (tag === 'c') placeCell(this.#cells, this.#column, this.#readCell());
    else if (tag === 'row') this.#endRow();
    else this.#inline.close(tag);
  }

  #startRow({ r, hidden }: Attributes): void {
    this.row = Number(r) || this.row + 1;
    this.#rowIsHidden = isTrue(hidden);
    this.#cells = [];
    this.#column = -1;
  }

  #endRow(): void {
    if (this.#done) return;
    if (this.#cells.length > 0) this.#done = !this.#visit(this.#cells, this.row, this.#rowIsHidden);
    else if (++this.#emptyRows > LIMITS.emptyElements) throw tooManyEmpties();
  }

  #startCell(attributes: Attributes): void {
    this.#cell = attributes;
    this.#column = attributes.r ? columnOf(attributes.r) : this.#column + 1;
    if (this.#column < 0 || this.#column > LAST_COLUMN) throw new Error('A cell lies outside the sheet.');
    this.#value = null;
    this.#formula = null;
  }

  #startFormula(attributes: () => Attributes): void {
    this.#formula = '=';
    const { t: kind, ref = '' } = attributes();
    const last = ref.slice(ref.indexOf(':') + 1);
    if (kind === 'array') this.#formulas.addArray(this.#column, columnOf(last), Number(last.replace(/^\D+/, '')));
  }

  #readCell(): Cell {
    const { t: type = 'n', s: style } = this.#cell;
    const inline = type === 'inlineStr' ? this.#inline.take() : '';
    const isFormula = this.#formula !== null || this.#formulas.isInArray(this.#column, this.row);
    if (isFormula && type !== 's' && !this.#formulas.isResult(inline || this.#value, type)) {
      return new Uncalculated(this.#formula ?? '');
    }
    const value = inline || (this.#value ?? '');
    if (value === '') return '';
    if (type === 's') return this.#context.strings[Number(value)] ?? '#REF!';
    if (type === 'b') return value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
    const number = Number(value);
    if (type !== 'n' || Number.isNaN(number)) return value;
    return (style && this.#context.displays[Number(style)]?.(number)) || number;
  }
}
