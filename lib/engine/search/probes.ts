import { zeros } from '../../solver/vectors.ts';
import { compare, type Comparison } from '../comparison.ts';
import { Distance } from '../objectives/step-objective.ts';
import { combine, makeRow, signOfVariable } from '../row.ts';
import { UnitTotals } from '../totals/unit-totals.ts';
import { Layout } from './layout.ts';
import { LinearSearch } from './linear-search.ts';
import { Shortlist } from './shortlist.ts';
import { UnitColumns } from './unit-columns.ts';

/** So many probes lend their peers to the start of a search. */
const NEAREST_PROBES = 2;
const [PLANES, MAGNITUDES] = [0, 1];

/** The plane is each variable's weight, and then the constant. */
function probe({ sample, frontier, rule }: Comparison, unit: number): { plane: number[]; met: number[] } {
  const rows = sample.dataset.variables.map((variable, position) => {
    const terms = [{ variable: position, weight: signOfVariable(variable), base: 1, move: 0, priceDeviation: 0 }];
    return makeRow(sample, unit, { name: variable.name, terms, shift: Math.abs(variable.means[unit]) });
  });
  const layout = new Layout(
    compare({ sample, unit, frontier, inside: true }, { rows, objective: new Distance(rows), rule, tradeOffs: [] }),
  );
  const search = new LinearSearch(layout, new UnitColumns(layout, frontier)).begin(true);
  const { multipliers, scaleMultipliers } = search.claim().valuation;
  return { plane: [...combine(sample, rows, multipliers), ...scaleMultipliers], met: search.nearest(3 * rows.length) };
}

/** Members that were moved straight toward the frontier: the planes that they met, and the members nearest to those. */
export class Probes {
  private readonly met: readonly (readonly number[])[];
  private readonly totals: UnitTotals;
  private readonly distances: Float64Array;
  /** Each of an observation's measures asks in turn. */
  private last = { unit: -1, met: [] as readonly number[] };

  constructor(comparison: Comparison, units: readonly number[]) {
    const probes = units.map((unit) => probe(comparison, unit));
    const planes = probes[0].plane.map((_, v) => Float64Array.from(probes, ({ plane }) => plane[v]));
    const magnitudes = planes.map((weights) => weights.map(Math.abs));
    this.met = probes.map(({ met }) => met);
    this.totals = new UnitTotals([], [...units.keys()], [], [planes, magnitudes]);
    this.distances = new Float64Array(units.length);
  }

  /** Ascending. */
  allMet(): Int32Array {
    return Int32Array.from(new Set(this.met.flat())).sort();
  }

  /** Those met on the planes that are nearest to the observation, relative to its size. */
  metNear(comparison: Comparison): readonly number[] {
    const { unit } = comparison;
    if (this.last.unit !== unit) this.last = { unit, met: this.findNear(comparison) };
    return this.last.met;
  }

  private findNear({ sample: { means }, unit }: Comparison): number[] {
    const { distances } = this;
    const own = zeros(means.length + 1).fill(1);
    for (let v = 0; v < means.length; v++) own[v] = means[v][unit];
    distances.set(this.products(PLANES, own));
    for (let v = 0; v < means.length; v++) own[v] = Math.abs(own[v]);
    const sizes = this.products(MAGNITUDES, own);
    const nearest = new Shortlist(NEAREST_PROBES, -Infinity);
    for (let k = 0; k < sizes.length; k++) {
      if (-distances[k] > nearest.bar * sizes[k]) nearest.add(k, -distances[k] / sizes[k]);
    }
    const found: number[] = [];
    for (const k of nearest.units) for (const member of this.met[k]) if (!found.includes(member)) found.push(member);
    return found;
  }

  private products(table: number, weights: Float64Array): Float64Array {
    this.totals.clear();
    this.totals.addTable(table, weights);
    return this.totals.all();
  }
}
