import type { Circumstance, Dataset } from '../../dataset/dataset.ts';
import { orthogonalise } from '../../solver/orthogonalise.ts';
import { mean, variance } from '../../statistics/summaries.ts';
import { inOrderOfNames } from '../order.ts';

/** Fewer observations than this for each unknown, σ included, give a fit that means nothing. */
const OBSERVATIONS_PER_UNKNOWN = 3;
/** A standardised column that the others explain but for this share of its length is collinear with them. */
const COLLINEAR = 1e-6;

export interface Coefficient {
  name: string;
  /** For the indicator of a class: the class that it is held against. */
  baseline?: string;
  /** The rise in inefficiency that goes with one more of it, so positive means less efficient. */
  estimate: number;
  /** At 95%. */
  interval: [number, number];
}

export interface Regression {
  /** The intercept first. */
  coefficients: Coefficient[];
  sigma: number;
  observations: number;
}

/** The circumstances as centred and scaled rows, and the way back to coefficients in their own units. */
export class Design {
  /** The dataset's position of each row. */
  readonly positions: readonly number[];
  readonly rows: readonly Float64Array[];
  readonly rowsNeeded: number;
  private readonly circumstances: readonly Circumstance[];
  private readonly centres: number[];
  private readonly scales: number[];

  constructor(dataset: Dataset) {
    const { circumstances = [] } = dataset;
    this.circumstances = circumstances;
    this.positions = inOrderOfNames(dataset);
    this.rowsNeeded = OBSERVATIONS_PER_UNKNOWN * (circumstances.length + 2);
    this.centres = circumstances.map(({ values }) => mean(values));
    this.scales = circumstances.map(({ values }) => Math.sqrt(variance(values)) || 1);
    this.rows = this.positions.map((unit) =>
      Float64Array.of(1, ...circumstances.map(({ values }, k) => (values[unit] - this.centres[k]) / this.scales[k])),
    );
  }

  /** The first circumstance that is constant over these rows, or collinear with those before it. */
  dependentIn(rows: readonly Float64Array[]): Circumstance | undefined {
    const { rows: triangle } = orthogonalise(Array.from(rows[0], (_, k) => Float64Array.from(rows, (row) => row[k])));
    return this.circumstances.find(
      (_, k) => !(Math.abs(triangle[k + 1]?.[k + 1]) > COLLINEAR * Math.sqrt(rows.length)),
    );
  }

  inOwnUnits(coefficients: Float64Array): number[] {
    const slopes = this.scales.map((scale, k) => coefficients[k + 1] / scale);
    return [slopes.reduce((intercept, slope, k) => intercept - slope * this.centres[k], coefficients[0]), ...slopes];
  }

  named(coefficients: Float64Array, intervalOf: (estimate: number, k: number) => [number, number]): Coefficient[] {
    return this.inOwnUnits(coefficients).map((estimate, k) => {
      const { name = 'intercept', baseline } = this.circumstances[k - 1] ?? {};
      return { name, ...(baseline !== undefined && { baseline }), estimate, interval: intervalOf(estimate, k) };
    });
  }
}
