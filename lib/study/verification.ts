import { periodOf, type Dataset } from '../dataset/dataset.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import { hasMix } from '../measures/measure.ts';
import { scopesOf } from '../measures/plan.ts';
import { sharersOfRisk, viewOf, type Solution } from '../measures/view.ts';
import { Simulation, type RowDraws } from './simulation.ts';
import { identityOf } from './scorer.ts';
import type { Study } from './study.ts';

/** A frequency may miss α by this many standard errors. Thousands are tested, so the usual two or three would not do. */
const STANDARD_ERRORS = 5;

/** How often one constraint of one result breaks on random data. */
export interface Breakage {
  unit: string;
  period?: string;
  alpha: number;
  measure: MeasureName;
  /** For a measure that is made from others: the one whose mix this is. */
  part?: string;
  constraint: string;
  /** The risk that this constraint was given, where that is not α. */
  risk?: number;
  /** Random, and with no slack: it should break with its risk. Any other should break less often. */
  binding: boolean;
  frequency: number;
  /** Whether it does, within sampling error. */
  agrees: boolean;
}

export interface Verified {
  readonly breakages: Breakage[];
  readonly unsolved: number;
}

function describe({ recipe, view }: Solution, dataset: Dataset, study: Study, unit: number): string {
  const moved = view.unit !== unit || view.host !== unit || view.span !== study.frontier;
  const notes = [
    view.rts !== study.rts && `under ${view.rts}`,
    view.withinGroup && 'within its group',
    moved &&
      `of ${periodOf(dataset, view.unit)} against ${view.span === 'global' ? 'all periods' : periodOf(dataset, view.host)}`,
  ];
  return [recipe.name, ...notes].filter(Boolean).join(' ');
}

function ownRecipeOf(measure: string, solutions: readonly Solution[]): string | undefined {
  const names = solutions.map(({ recipe }) => recipe.name).filter((name) => measure.includes(name));
  return names.sort((a, b) => b.length - a.length)[0];
}

/** Holds every mix that a study's measures rest on against random draws of the data. */
export class Verifier {
  private readonly dataset: Dataset;
  private readonly study: Study;
  private readonly draws: number;
  private readonly simulation: Simulation;
  private readonly scopeAt: ReturnType<typeof scopesOf>;

  constructor(dataset: Dataset, study: Study, sample: { draws: number; seed: number }) {
    this.dataset = dataset;
    this.study = study;
    this.draws = sample.draws;
    this.simulation = new Simulation(dataset, study.distribution, sample);
    this.scopeAt = scopesOf(dataset, study, false);
  }

  /** A mix that several measures share is drawn once, under the one whose own it is. */
  verify(unit: number): Verified {
    const { dataset, study } = this;
    const { unit: name, period } = identityOf(dataset, unit);
    const measures = study.measures.map(measureOf);
    const seen = new Set<string>();
    const breakages: Breakage[] = [];
    let unsolved = 0;
    const withAlpha = measures.filter(({ hasAlpha }) => hasAlpha);
    for (const measure of withAlpha.toSorted((a, b) => Number(b.hasPeers) - Number(a.hasPeers))) {
      const scope = this.scopeAt(study.alphas);
      unsolved += measure.outcomes(viewOf(scope, unit))?.filter(({ status }) => status === 'failed').length ?? 0;
      const random = scope.solutions.filter(({ recipe }) => recipe.hasAlpha);
      const own = hasMix(measure) ? ownRecipeOf(measure.name, random) : undefined;
      for (const solution of random) {
        const isOwn = own !== undefined && solution.recipe.name.startsWith(own);
        // With random prices the mix may be that of the technical measure. Any other was only a step on the way.
        if (own !== undefined && !isOwn && !dataset.variables.some(({ priceDeviations }) => priceDeviations)) continue;
        const part = describe(solution, dataset, study, unit);
        const key = `${part} ${solution.view.withoutUnit}`;
        if (seen.has(key)) continue;
        seen.add(key);
        const whose = { unit: name, ...(period !== undefined && { period }) };
        for (const { alpha, ...found } of this.check(solution)) {
          breakages.push({ ...whose, alpha, measure: measure.name, ...(!isOwn && { part }), ...found });
        }
      }
    }
    const order = ({ alpha, measure }: Breakage): number =>
      study.alphas.indexOf(alpha) * measures.length + study.measures.indexOf(measure);
    return { breakages: breakages.sort((a, b) => order(a) - order(b)), unsolved };
  }

  /** Nothing where the mix is the observation itself. */
  check({ comparisons, comparison, verdicts }: Solution): Omit<Breakage, 'unit' | 'measure'>[] {
    const { study } = this;
    return study.alphas.flatMap((alpha, level) => {
      const verdict = verdicts[level];
      if (verdict.status !== 'optimal' || verdict.ownPeer) return [];
      const rows = this.simulation.draw(comparisons?.[level] ?? comparison, verdict);
      if (!study.joint) return rows.map((row) => ({ alpha, ...this.judge(row, alpha) }));
      const risk = alpha / sharersOfRisk(study, comparison);
      const broken = rows[0].broken.map((_, draw) => Number(rows.some((row) => row.broken[draw])));
      return [
        ...rows.map((row) => ({ alpha, risk, ...this.judge(row, risk) })),
        { alpha, ...this.judge({ name: 'any of them', binding: false, broken }, alpha) },
      ];
    });
  }

  /** Cantelli's bound is for the worst of all distributions, so under `any` no constraint need reach its risk. */
  private judge(
    { name, binding, broken }: RowDraws,
    risk: number,
  ): Pick<Breakage, 'constraint' | 'binding' | 'frequency' | 'agrees'> {
    const tolerance = STANDARD_ERRORS * (Math.sqrt((risk * (1 - risk)) / this.draws) + 1 / this.draws);
    const frequency = broken.reduce((count, one) => count + one, 0) / this.draws;
    const exact = binding && this.study.distribution !== 'any';
    return {
      constraint: name,
      binding,
      frequency,
      agrees: (exact ? Math.abs(frequency - risk) : frequency - risk) <= tolerance,
    };
  }
}
