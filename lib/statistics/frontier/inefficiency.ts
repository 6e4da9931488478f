/** A distribution of inefficiency with the scale σ: its density is proportional to exp(−(square·u²/2σ² + linear·u/σ)). */
export interface Inefficiency {
  readonly square: number;
  readonly linear: number;
  /** Whether its mean before truncation is estimated. */
  readonly located: boolean;
}

export const INEFFICIENCIES = {
  'half-normal': { square: 1, linear: 0, located: false },
  exponential: { square: 0, linear: 1, located: false },
  'truncated-normal': { square: 1, linear: 0, located: true },
} as const satisfies Record<string, Inefficiency>;
