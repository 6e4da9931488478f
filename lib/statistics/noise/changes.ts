import { mean } from '../summaries.ts';
import { withinClasses, type DistanceFit } from './distance-fit.ts';
import { HEAVY_TAIL_ALLOWANCE, splitWeights, type Observations, type Scatter } from './scatter.ts';

const NORMAL_KURTOSIS = 3;
/** The cautious level and the ends of the range lie so many standard errors from the estimate. */
const CAUTIOUS_ERRORS = 0.4;
const RANGE_ERRORS = 1.645;
/** Successive changes of a unit share an observation, so each is worth this much of an independent one. */
const WORTH_OF_A_CHANGE = 0.7;

/** The observations that have an earlier one, in a class for each pair of periods. */
export interface Changes {
  readonly rows: Int32Array;
  readonly steps: Int32Array;
  /** What is left when each step's mean is taken out. */
  readonly freedom: number;
}

export function changesOf({ classes, before }: Observations): Changes {
  const rows = Int32Array.from(before.keys()).filter((row) => before[row] >= 0);
  const numbers = new Map<string, number>();
  const steps = rows.map((row) => {
    const step = `${classes[before[row]]} ${classes[row]}`;
    if (!numbers.has(step)) numbers.set(step, numbers.size);
    return numbers.get(step) as number;
  });
  return { rows, steps, freedom: rows.length - numbers.size };
}

/** A change of residual, less that of the average unit, is the difference of two errors. So it has twice their variance. */
export function scatterOfChanges(
  fit: DistanceFit,
  { before }: Observations,
  { rows, steps, freedom }: Changes,
): Scatter {
  const { gain, weights } = splitWeights(fit.weights);
  const changes = withinClasses(
    Float64Array.from(rows, (row) => fit.residuals[row] - fit.residuals[before[row]]),
    steps,
  );
  const squares = changes.map((change) => change ** 2);
  const median = Math.sqrt((mean(squares) * rows.length) / freedom / 2) / gain;
  const kurtosis = Math.max(NORMAL_KURTOSIS, mean(squares.map((square) => square ** 2)) / mean(squares) ** 2 || 0);
  const allowance = Math.min(HEAVY_TAIL_ALLOWANCE, (kurtosis / NORMAL_KURTOSIS) ** 0.25);
  const error = Math.sqrt((kurtosis - 1) / (WORTH_OF_A_CHANGE * freedom)) / 2;
  const at = (errors: number): number => median * Math.exp(errors * error);
  return {
    median,
    cautious: allowance * at(CAUTIOUS_ERRORS),
    low: at(-RANGE_ERRORS),
    high: allowance * at(RANGE_ERRORS),
    weights,
    separable: true,
  };
}
