import { isWorthFollowing, NEWTON_TOLERANCE } from '../../solver/methods.ts';
import { PathProgram } from '../../solver/path-program.ts';
import type { WorkingSet } from '../../solver/working-set.ts';
import type { Claim } from '../comparison.ts';
import { IndependentUnits } from '../noise/independent-units.ts';
import type { Scenario } from '../noise/noise.ts';
import { ChanceProgram, type Demand } from './cone-program.ts';
import type { Layout } from './layout.ts';
import { MixBuilder } from './mix-builder.ts';
import type { UnitColumns } from './unit-columns.ts';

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

/** Newton's path with its pricing, whole in kernels/wide-path.ts, for one mix of units that vary independently. */
export class PathSearch {
  private readonly layout: Layout;
  private readonly columns: UnitColumns;
  private fixed: Fixed | undefined;

  private constructor(layout: Layout, columns: UnitColumns) {
    this.layout = layout;
    this.columns = columns;
  }

  static ifSuited(layout: Layout, columns: UnitColumns): PathSearch | null {
    const { sample, rows, stageCount, closedRows } = layout.comparison;
    const isPlain = stageCount === 1 && closedRows.length === 0 && sample.stretch === null;
    const isIndependent = rows.every(
      ({ noise }) => !noise || (noise instanceof IndependentUnits && noise.addsVariances),
    );
    return isPlain && isIndependent ? new PathSearch(layout, columns) : null;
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
    if (!kernels.followWide(NEWTON_TOLERANCE, efficientCost, reach)) return (set.start = null);

    const count = kernels.workingCount();
    const { x, multipliers } = (set.start = program.read(arena, kernels.pathLevels(), layout.fixedCount + count));
    const mix = new MixBuilder(layout.divisorOf(x));
    set.columns = [];
    for (let k = 0; k < count; k++) {
      set.columns.push(kernels.nameOfWorking(k));
      if (x[layout.fixedCount + k] > 0) mix.add(set.columns[k], x[layout.fixedCount + k], kernels.sizeOfWorking(k));
    }
    const scenarios: (Scenario | null)[] = [];
    const claim = layout.claim(x, mix, layout.valuation(multipliers, layout.sizes, scenarios, false));
    layout.comparison.rows.forEach(({ noise }, i) => {
      const length = (z * multipliers[i]) / layout.sizes[i];
      scenarios.push(length > 0 && noise instanceof IndependentUnits ? noise.worstCase(mix, claim.step, length) : null);
    });
    return claim;
  }

  private fixedFor(demand: Demand, least: number): Fixed {
    if (this.fixed?.demand === demand && this.fixed.z >= least) return this.fixed;
    const z = Math.max(least, WRITTEN_Z);
    const whole = new ChanceProgram(this.layout, this.columns, z, demand);
    const { efficientCost, reach } = whole;
    return (this.fixed = { demand, z, program: new PathProgram(whole.restrict([])), efficientCost, reach });
  }
}
