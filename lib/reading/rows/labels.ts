import { GrowingArray } from '../growing-array.ts';
import { LIMITS } from '../../dataset/limits.ts';
import type { Fault } from '../numbers/column.ts';
import { textOf, type Cell } from '../tables/table.ts';
import { describeUncalculated, Uncalculated } from '../tables/uncalculated.ts';

const SPREADSHEET_ERROR = /^#(N\/A|REF!|NAME\?|VALUE!|DIV\/0!|NULL!|NUM!)$/;

/** Why a cell cannot name a unit or a period, if it cannot. */
export function faultOfName(cell: Cell | undefined, noun: string): Fault | null {
  const name = textOf(cell);
  if (cell instanceof Uncalculated) return describeUncalculated(name);
  if (name === '' || SPREADSHEET_ERROR.test(name)) {
    const fix = `Name the ${noun} in every row, or delete the row if it is a total.`;
    return { reason: `The ${noun} has no name.`, fix };
  }
  if (name.length <= LIMITS.nameLength) return null;
  return { reason: `The name is longer than ${LIMITS.nameLength} characters.`, fix: 'Shorten it.' };
}

/** A column of names, such as units or periods, with each distinct name numbered as it first appears. */
export class Labels {
  readonly #numbers = new Map<string, number>();
  readonly #sequence = new GrowingArray(Int32Array);

  get count(): number {
    return this.#numbers.size;
  }

  /** The number of each row's name. */
  get sequence(): Int32Array {
    return this.#sequence.view();
  }

  /** Copies, because a slice of the file's text would keep all of that text alive. */
  names(): string[] {
    return structuredClone([...this.#numbers.keys()]);
  }

  add(name: string): number {
    let number = this.#numbers.get(name);
    if (number === undefined) this.#numbers.set(name, (number = this.#numbers.size));
    this.#sequence.push(number);
    return number;
  }
}
