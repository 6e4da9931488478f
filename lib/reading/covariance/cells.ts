import type { Assembly } from '../assemble.ts';
import type { Problem } from '../../dataset/errors.ts';
import { parseTag } from '../layout/tags.ts';
import { matchNames, suggestName } from '../../dataset/names.ts';
import { listNames, quote } from '../../dataset/wording.ts';

const SUGGESTIONS = 20;
export const SKIPPED = -1;

/** Translates between the names of a cell and its number, `variable * units.length + unit`. */
export class CellNames {
  readonly count: number;
  readonly #assembly: Assembly;
  readonly #names: readonly string[];
  readonly #units: Map<string, number>;
  readonly #variables = new Map<string, number | undefined>();
  #suggestionsLeft = SUGGESTIONS;

  constructor(assembly: Assembly) {
    this.count = assembly.units.length * assembly.variables.length;
    this.#assembly = assembly;
    this.#names = assembly.variables.map(({ name }) => name);
    this.#units = new Map(assembly.units.map((unit, index) => [unit, index]));
  }

  unitOf(cell: number): number {
    return cell % this.#units.size;
  }

  variableOf(cell: number): number {
    return Math.floor(cell / this.#units.size);
  }

  describe(cell: number): string {
    return `${quote(this.#names[this.variableOf(cell)])} of ${quote(this.#assembly.units[this.unitOf(cell)])}`;
  }

  /** The cell's number, SKIPPED for a unit that was left out, or why there is no such cell. */
  find(unitName: string, variableName: string): number | Problem {
    const unit = this.#units.get(unitName);
    const variable = this.#findVariable(variableName);
    if (unit !== undefined && variable !== undefined) return variable * this.#units.size + unit;
    if (this.#assembly.skipped.has(unitName)) return SKIPPED;
    const unknown = `The dataset has no cell ${quote(variableName)} of ${quote(unitName)}`;
    if (unit === undefined) {
      const fix = `${this.#suggest(unitName, this.#assembly.units)}Correct the name, or remove the row.`;
      return { value: unitName, reason: `${unknown}: there is no such unit.`, fix };
    }
    const fix = `${this.#suggest(variableName, this.#names)}The variables are ${listNames(this.#names)}.`;
    return { value: variableName, reason: `${unknown}: there is no such variable.`, fix };
  }

  #findVariable(name: string): number | undefined {
    if (!this.#variables.has(name)) {
      const matches = [name, parseTag(name)?.name ?? name].map((spelling) => matchNames(spelling, this.#names));
      this.#variables.set(name, matches.find((found) => found.length === 1)?.[0]);
    }
    return this.#variables.get(name);
  }

  // A search of all units for every bad row would be quadratic, and only the first problems are shown.
  #suggest(name: string, candidates: readonly string[]): string {
    return this.#suggestionsLeft-- > 0 ? suggestName(name, candidates) : '';
  }
}
