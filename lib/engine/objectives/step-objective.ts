import type { Row } from '../row.ts';
import type { Cut, Goal } from './goal.ts';

/** A program holds the step as origin + stride × x, with x ≥ 0, and is scaled for a step near `expected`. */
export interface Frame {
  readonly origin: number;
  readonly stride: number;
  readonly expected: number;
}

/** Takes the step as far as it will go. */
export abstract class StepObjective implements Goal {
  readonly kind = 'step';
  abstract readonly efficient: number;
  abstract readonly neutralStep: number;
  abstract readonly scale: number;
  /** +1 if a larger step has a lower value, and −1 if a smaller one has. */
  abstract readonly direction: number;

  abstract valueAt(step: number): number;
  abstract stepFor(value: number): number;
  /** For a value about this large, or with no idea of it. */
  abstract frameFor(value?: number): Frame;
  /** The value at a bound on the step, which may lie outside the steps that have one. */
  protected abstract valueAtBound(step: number): number;

  lowestWithin({ perStep, limit }: Cut): number {
    if (perStep === 0 && limit < 0) return Infinity;
    return this.valueAtBound(perStep * this.direction > 0 ? limit / perStep : this.direction * Infinity);
  }

  highestWithin({ perStep, limit }: Cut): number {
    return perStep * this.direction < 0 ? this.valueAtBound(limit / perStep) : Infinity;
  }
}

/** A positive factor that shrinks, and is the value, or that grows, and is the value's reciprocal. */
export class Factor extends StepObjective {
  readonly efficient = 1;
  readonly neutralStep = 1;
  readonly scale = 0;
  readonly direction: number;

  constructor(way: 'shrink' | 'grow') {
    super();
    this.direction = way === 'grow' ? 1 : -1;
  }

  valueAt(step: number): number {
    return step > 0 ? this.stepFor(step) : NaN;
  }

  stepFor(value: number): number {
    return this.direction > 0 ? 1 / value : value;
  }

  override lowestWithin(cut: Cut): number {
    return cut.perStep > 0 && cut.limit < 0 ? Infinity : super.lowestWithin(cut);
  }

  frameFor(value = 1): Frame {
    const expected = this.stepFor(value);
    return { origin: 0, stride: expected, expected };
  }

  protected valueAtBound(step: number): number {
    return this.stepFor(Math.max(0, step));
  }
}

/** A distance along a direction, of either sign. The value is minus the distance. */
export class Distance extends StepObjective {
  readonly efficient = 0;
  readonly neutralStep = 0;
  readonly direction = 1;
  /** The step that moves some row by its whole size. Infinity if the direction moves none. */
  readonly scale: number;

  constructor(rows: readonly Row[]) {
    super();
    this.scale = 1 / Math.max(...rows.map(({ perStep, size }) => Math.abs(perStep) / size));
  }

  valueAt(step: number): number {
    return -step;
  }

  stepFor(value: number): number {
    return -value;
  }

  /** The step has no sign, so the frame starts on one side of it: below for a start, and above a proven bound. */
  frameFor(value?: number): Frame {
    if (value === undefined) return { origin: -this.scale, stride: this.scale, expected: 0 };
    const stride = Math.max(this.scale, Math.abs(value));
    return { origin: stride - value, stride: -stride, expected: -value };
  }

  protected valueAtBound(step: number): number {
    return -step;
  }
}
