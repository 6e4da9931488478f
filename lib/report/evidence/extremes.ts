import type { Observation } from '../../questions/findings/prose.ts';
import type { ResultsHeader } from '../../study/header.ts';
import type { ResultRow } from '../../study/result.ts';

interface Extreme {
  /** Higher the more extreme. */
  height: number;
  /** Null where two share it. */
  holder: string | null;
  seen: number;
}

/** Finds, in each period, the unit that is most extreme in each variable. The observed amounts are in the rows' targets. */
export class Extremes {
  readonly #variables: ResultsHeader['variables'];
  readonly #records = new Map<string | undefined, Extreme[]>();

  constructor({ variables }: ResultsHeader) {
    this.#variables = variables;
  }

  add(rows: readonly ResultRow[]): void {
    const [{ unit, period }] = rows;
    const { targets } = rows.reduce((fullest, row) => (row.targets.length > fullest.targets.length ? row : fullest));
    const records =
      this.#records.get(period) ?? this.#variables.map(() => ({ height: -Infinity, holder: null, seen: 0 }));
    this.#records.set(period, records);
    const amountOf = (name?: string): number => targets.find(({ variable }) => variable === name)?.observed ?? NaN;
    const product = amountOf(this.#variables.find(({ role }) => role === 'output')?.name);
    this.#variables.forEach(({ name, role, kind }, position) => {
      const [record, height] = [
        records[position],
        amountOf(name) / (kind === 'bad' ? product : role === 'input' ? -1 : 1),
      ];
      if (Number.isNaN(height)) return;
      record.seen += 1;
      if (height >= record.height) Object.assign(record, { height, holder: height > record.height ? unit : null });
    });
  }

  /** A record counts only if all the `count` units of the period were seen. */
  heldBy({ unit, period }: Observation, count: number): string[] {
    const records = this.#records.get(period) ?? [];
    return this.#variables
      .filter((_, position) => records[position]?.holder === unit && records[position].seen === count)
      .map(({ name }) => name);
  }
}
