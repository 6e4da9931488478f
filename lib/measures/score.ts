import type { MeasureFacts } from './measure.ts';

// These stand for a score's absence in arrays of plain numbers, and in JSON. No score comes near them.
export const INFEASIBLE = -1e300;
export const FAILED = -2e300;
export const MISSING = -3e300;
/** An index has no row in a unit's first period. */
export const NO_ROW = -4e300;

/** A quotient of two certified scores is only this close to 1 when they are equal. */
const RATIO_TOLERANCE = 1e-7;

export function isScore(value: number): boolean {
  return value > INFEASIBLE;
}

/** Whether the model gave an answer, which may be that it is infeasible. */
export function isAnswered(value: number): boolean {
  return value >= INFEASIBLE;
}

/** An index tells of change, a rank of order, a group ratio of a group, and no unit need attain an estimate or a cross-efficiency. */
export function tellsWhoIsEfficient({ name, form }: MeasureFacts): boolean {
  if (form === 'change' || form === 'estimate' || form === 'rank') return false;
  return !name.endsWith('-group-ratio') && !name.endsWith('-cross');
}

/**
 * For a break-even risk: efficient at every risk. A unit that the rest of its own sample cannot match is efficient. Any
 * other infeasible model tells nothing: a plainly beaten unit can lie outside what a reference file spans.
 */
export function isEfficient(measure: MeasureFacts, value: number, isAgainstReference = false): boolean {
  const { form, efficient, better } = measure;
  if (!isScore(value)) return value === INFEASIBLE && form === 'super' && !isAgainstReference;
  const isBest =
    better === 'higher' ? value >= efficient - (form === 'part' ? RATIO_TOLERANCE : 0) : value <= efficient;
  return isBest && tellsWhoIsEfficient(measure);
}

export function absenceOf(code: number): 'infeasible' | 'failed' | 'missing' | '' {
  if (code === NO_ROW) return '';
  if (code === INFEASIBLE) return 'infeasible';
  return code === FAILED ? 'failed' : 'missing';
}

/** Four decimals, never rounding an inefficient unit up to 1 or a positive score down to 0. */
export function formatScore(value: number): string {
  if (!isScore(value)) return absenceOf(value);
  if (value > 0 && value < 0.0001) return '<.0001';
  if (Math.abs(value) >= 1e6) return value.toExponential(3);
  return withFourDecimals(value < 1 - RATIO_TOLERANCE ? Math.min(value, 0.9999) : value);
}

const STEPS = 10_000;
const writtenSteps = new Map<number, string>();

/** A large table has each text from 0 to 1 many times, and `toFixed` is slow. Only it can tell which way a near tie goes. */
function withFourDecimals(value: number): string {
  const step = Math.round(value * STEPS);
  if (!(step > 0 && step <= STEPS && Math.abs(value * STEPS - step) < 0.499)) return value.toFixed(4);
  let text = writtenSteps.get(step);
  if (text === undefined) writtenSteps.set(step, (text = value.toFixed(4)));
  return text;
}
