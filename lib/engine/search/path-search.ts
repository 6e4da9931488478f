import type { Arena } from '../../solver/arena.ts';
import { isWorthFollowing, NEWTON_TOLERANCE } from '../../solver/methods.ts';
import { PathProgram } from '../../solver/path-program.ts';
import type { WorkingSet } from '../../solver/working-set.ts';
import type { Claim } from '../comparison.ts';
import { addsOwnVariances } from '../noise/independent-units.ts';
import { timesIn } from '../noise/noise.ts';
import { ChanceProgram, type Demand } from './cone-program.ts';
import type { Layout } from './layout.ts';
import { MixBuilder } from './mix-builder.ts';
import type { UnitColumns } from './unit-columns.ts';
import { worstCases } from './worst-cases.ts';

/** The fixed columns are written once, for a z this large if none is larger, and their margins are scaled down from it. */
const WRITTEN_Z = 4;

/** The fixed columns of the programs for one demand. */
interface Fixed {
  readonly demand: Demand;
  readonly z: number;
  readonly program: PathProgram;
  readonly efficientCost: number;
  readonly reach: number;
}

/** Newton's path with its pricing, whole in kernels/wide-path.ts, for units that vary independently. */
export class PathSearch {
  private readonly layout: Layout;
  private readonly columns: UnitColumns;
  private fixed: Fixed | undefined;

  private constructor(layout: Layout, columns: UnitColumns) {
    this.layout = layout;
    this.columns = columns;
  }

  static ifSuited(layout: Layout, columns: UnitColumns): PathSearch | null {
    const { sample, rows, closedRows } = layout.comparison;
    const isSuited = closedRows.length === 0 && sample.stretch === null && rows.every(addsOwnVariances);
    return isSuited ? new PathSearch(layout, columns) : null;
  }

  /** Moves a working set on from its last solution. Where that fails, it forgets that solution and returns null. */
  follow(set: WorkingSet, z: number, demand: Demand): Claim | null {
    const { columns, layout } = this;
    const { start } = set;
    const { program, efficientCost, reach, z: writtenZ } = this.fixedFor(demand, z);
    if (start?.multipliers.length !== program.rowCount || !isWorthFollowing(start)) return null;
    const arena = columns.ready();
    const { kernels } = arena;
    if (!kernels.beginWidePath(program.rowCount, layout.fixedCount, set.columns.length, z)) return null;
    columns.candidates.totals.useDeviations(layout.comparison.sample.variables);
    program.write(arena, start, z / writtenZ);
    for (let k = 0; k < set.columns.length; k++)
      kernels.joinPath(set.columns[k], columns.take(set.columns[k]), start.x[layout.fixedCount + k]);
    const { stageCount, inside } = layout.comparison;
    if (stageCount > 1 && inside) this.writeOwnShocks(arena, z);
    if (!kernels.followWide(NEWTON_TOLERANCE, efficientCost, reach)) return (set.start = null);

    const count = kernels.workingCount();
    const { x, multipliers } = (set.start = program.read(arena, kernels.pathLevels(), layout.fixedCount + count));
    const mix = new MixBuilder(layout.divisorOf(x));
    set.columns = [];
    for (let k = 0; k < count; k++) {
      set.columns.push(kernels.nameOfWorking(k));
      if (x[layout.fixedCount + k] > 0) mix.add(set.columns[k], x[layout.fixedCount + k], kernels.sizeOfWorking(k));
    }
    const claim = layout.claim(
      x,
      mix,
      layout.valuation(multipliers, layout.sizes, () => scenarios, false),
    );
    const inDataUnits = layout.sizes.map((size, i) => multipliers[i] / size);
    const scenarios = worstCases(layout.comparison, mix, claim.step, inDataUnits, z);
    return claim;
  }

  /** With several stages the observation is a peer too, and shares its shocks with the constant and the step. */
  private writeOwnShocks({ kernels, doubles }: Arena, z: number): void {
    const { layout } = this;
    const { sample, rows, unit } = layout.comparison;
    kernels.setOwnItem(unit, this.columns.candidates.placeOf(unit));
    for (const column of [0, 1] as const) {
      const at = kernels.signedDeviationsOf(column) / doubles.BYTES_PER_ELEMENT;
      rows.forEach(({ terms: [term], noise }, i) => {
        const deviation = noise ? term.weight * sample.variables[term.variable].deviations[unit] : 0;
        doubles[at + i] = (-z * deviation * timesIn(layout, column, term)) / layout.sizes[i];
      });
    }
  }

  private fixedFor(demand: Demand, least: number): Fixed {
    if (this.fixed?.demand === demand && this.fixed.z >= least) return this.fixed;
    const z = Math.max(least, WRITTEN_Z);
    const whole = new ChanceProgram(this.layout, this.columns, z, demand);
    const { efficientCost, reach } = whole;
    return (this.fixed = { demand, z, program: new PathProgram(whole.restrict([])), efficientCost, reach });
  }
}
