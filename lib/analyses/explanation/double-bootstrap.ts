import type { Circumstance } from '../../dataset/dataset.ts';
import { InputError } from '../../dataset/errors.ts';
import { plural, quote } from '../../dataset/wording.ts';
import type { Radial } from '../../measures/families/radial.ts';
import type { View } from '../../measures/view.ts';
import { orthogonalise } from '../../solver/orthogonalise.ts';
import { seededRandom } from '../../statistics/random.ts';
import { classicalVerdict, Resampler } from '../../measures/families/resampling.ts';
import { stretchFor } from '../../statistics/smoothed-draws.ts';
import { mean, quantiles, variance } from '../../statistics/summaries.ts';
import { drawTruncated, fitTruncated, type Fit } from '../../statistics/truncated-regression.ts';
import type { Work } from '../../statistics/work.ts';

export const FRONTIER_DRAWS = 100;
const STREAM = -100;
/** Fewer inefficient observations than this for each unknown, σ included, give a fit that means nothing. */
const OBSERVATIONS_PER_UNKNOWN = 3;
/** A standardised column that the others explain but for this share of its length is collinear with them. */
const COLLINEAR = 1e-6;
const EFFICIENT = 1 + 1e-6;

export interface Coefficient {
  name: string;
  /** For the indicator of a class: the class that it is held against. */
  baseline?: string;
  /** The rise in 1 / score that goes with one more of it, so positive means less efficient. */
  estimate: number;
  /** At 95%. */
  interval: [number, number];
}

export interface Explanation {
  measure: string;
  /** The intercept first. */
  coefficients: Coefficient[];
  sigma: number;
  observations: number;
}

/** The circumstances as centred and scaled rows, and the way back to coefficients in their own units. */
class Design {
  readonly rows: Float64Array[];
  private readonly circumstances: readonly Circumstance[];
  private readonly centres: number[];
  private readonly scales: number[];

  constructor(circumstances: readonly Circumstance[]) {
    this.circumstances = circumstances;
    this.centres = circumstances.map(({ values }) => mean(values));
    this.scales = circumstances.map(({ values }) => Math.sqrt(variance(values)) || 1);
    this.rows = Array.from(circumstances[0].values, (_, unit) =>
      Float64Array.of(1, ...circumstances.map(({ values }, k) => (values[unit] - this.centres[k]) / this.scales[k])),
    );
  }

  /** Fits the observations whose distance is above 1. Throws an InputError if they cannot carry the fit. */
  fit(distances: ArrayLike<number>): Fit & { rows: Float64Array[] } {
    const rows = this.rows.filter((_, unit) => distances[unit] > EFFICIENT);
    const needed = OBSERVATIONS_PER_UNKNOWN * (this.circumstances.length + 2);
    if (rows.length < needed) {
      throw new InputError(
        `--explain has too few inefficient units: ${rows.length}, and ${plural(this.circumstances.length + 1, 'coefficient')} need at least ${needed}. Name fewer columns, add units, or use fewer inputs and outputs.`,
      );
    }
    const { rows: triangle } = orthogonalise(Array.from(rows[0], (_, k) => Float64Array.from(rows, (row) => row[k])));
    const dependent = this.circumstances.find(
      (_, k) => !(Math.abs(triangle[k + 1]?.[k + 1]) > COLLINEAR * Math.sqrt(rows.length)),
    );
    if (dependent) {
      throw new InputError(
        `--explain cannot tell ${quote(dependent.name)} apart: among the inefficient units it is constant, or collinear with the columns before it. Leave it out, or merge its rare classes.`,
      );
    }
    return {
      ...fitTruncated(
        rows,
        Array.from(distances).filter((distance) => distance > EFFICIENT),
      ),
      rows,
    };
  }

  inOwnUnits({ coefficients }: Fit): number[] {
    const slopes = this.scales.map((scale, k) => coefficients[k + 1] / scale);
    return [slopes.reduce((intercept, slope, k) => intercept - slope * this.centres[k], coefficients[0]), ...slopes];
  }
}

function unproven(view: View): InputError {
  return new InputError(
    `--explain needs every unit's score, and that of ${quote(view.scope.frontiers.sample.dataset.units[view.unit])} could not be proven. Check its figures.`,
  );
}

/** Simar and Wilson's (2007) second algorithm. `viewOf` gives each observation of the dataset, which has no reference file. */
export function* explain(
  measure: Radial,
  circumstances: readonly Circumstance[],
  viewOf: (unit: number) => View,
): Work<Explanation> {
  const design = new Design(circumstances);
  const { draws, seed } = viewOf(0).scope.choices;
  const random = seededRandom(seed, STREAM);
  const count = design.rows.length;
  const distances = new Float64Array(count);
  for (let unit = 0; unit < count; unit++) {
    const verdict = classicalVerdict(measure, viewOf(unit));
    if (verdict.status !== 'optimal') throw unproven(viewOf(unit));
    distances[unit] = 1 / verdict.value;
    yield (0.05 * unit) / count;
  }

  const first = design.fit(distances);
  const factors = Array.from({ length: FRONTIER_DRAWS }, () =>
    distances.map((own, unit) => stretchFor(measure.orientation, drawTruncated(first, design.rows[unit], random), own)),
  );
  const resampler = new Resampler(measure, ({ members }) =>
    factors.map((all) => Float64Array.from(members, (unit) => all[unit])),
  );
  const corrected = new Float64Array(count);
  for (let unit = 0; unit < count; unit++) {
    const found = resampler.distances(viewOf(unit));
    if (found === null || typeof found === 'string') throw unproven(viewOf(unit));
    corrected[unit] = 2 * distances[unit] - mean(found.values);
    yield 0.05 + (0.6 * unit) / count;
  }

  const fit = design.fit(corrected);
  if (!fit.converged) {
    throw new InputError(
      '--explain found no best fit: the inefficiencies have a longer tail than a truncated normal can have. Look for units with very low scores, and correct or remove them.',
    );
  }
  const refits: number[][] = [];
  for (let draw = 0; draw < draws; draw++) {
    refits.push(
      design.inOwnUnits(
        fitTruncated(
          fit.rows,
          fit.rows.map((row) => drawTruncated(fit, row, random)),
          fit,
        ),
      ),
    );
    yield 0.65 + (0.35 * draw) / draws;
  }
  const coefficients = design.inOwnUnits(fit).map((estimate, k): Coefficient => {
    const [low, high] = quantiles(
      refits.map((refit) => refit[k]),
      [0.975, 0.025],
    ).map((quantile) => 2 * estimate - quantile);
    const { name = 'intercept', baseline } = circumstances[k - 1] ?? {};
    return { name, ...(baseline !== undefined && { baseline }), estimate, interval: [low, high] };
  });
  return { measure: measure.name, coefficients, sigma: fit.sigma, observations: fit.rows.length };
}
