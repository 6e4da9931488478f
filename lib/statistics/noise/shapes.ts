/** Densities are kept at points this many deviations apart, with so many on each side of the mean. */
export const STEP = 0.125;
export const REACH = 64;
const POINTS = 2 * REACH + 1;
/** No single wild residual rules a shape out. */
const LEAST_MASS = 1e-7;
const NOISE_SHARE_STEP = 0.05;

interface Inefficiency {
  readonly prior: number;
  /** Up to a factor. */
  readonly density: (u: number) => number;
  readonly mean: number;
  readonly meanSquare: number;
}

const INEFFICIENCIES: readonly Inefficiency[] = [
  { prior: 0.4, density: (u) => Math.exp(-(u ** 2) / 2), mean: Math.sqrt(2 / Math.PI), meanSquare: 1 },
  { prior: 0.4, density: (u) => Math.exp(-u), mean: 1, meanSquare: 2 },
  // Uniform, with a soft end.
  { prior: 0.2, density: (u) => 1 / (1 + Math.exp(12 * (u - 1))), mean: 0.511, meanSquare: 0.356 },
];
const EFFICIENT_SHARES = [
  { efficient: 0, prior: 0.15 },
  { efficient: 0.25, prior: 0.25 },
  { efficient: 0.6, prior: 0.3 },
  { efficient: 0.9, prior: 0.3 },
];
const NOISES = [
  { heavy: false, prior: 0.75, density: (v: number) => Math.exp(-(v ** 2) / 2) },
  // Student's t with four degrees of freedom.
  { heavy: true, prior: 0.25, density: (v: number) => (1 + v ** 2 / 2) ** -2.5 },
];
const PRIOR_OF_ALL_EFFICIENT = 0.04;

/** A way in which residuals with a mean of 0 and a deviation of 1 could have come about, as noise less inefficiency. */
export interface Shape {
  /** The noise's deviation. */
  readonly noise: number;
  readonly heavy: boolean;
  /** The share of the units with no inefficiency. */
  readonly efficient: number;
  readonly prior: number;
  readonly logMasses: Float64Array;
}

function massesOf(density: (point: number) => number): Float64Array {
  const masses = new Float64Array(POINTS).map((_, point) => density(point));
  const total = masses.reduce((sum, mass) => sum + mass);
  return masses.map((mass) => mass / total);
}

/** The masses of u from 0 upward, where it has this deviation over all units, and the point nearest its mean. */
function shortfallsOf(
  kind: Inefficiency,
  efficient: number,
  deviation: number,
): { masses: Float64Array; centre: number } {
  const rest = 1 - efficient;
  const scale = deviation / Math.sqrt(rest * kind.meanSquare - (rest * kind.mean) ** 2);
  // The point 0 stands for half a step only.
  const masses = massesOf((point) => kind.density((point * STEP) / scale) * (point === 0 ? 0.5 : 1));
  return {
    masses: masses.map((mass, point) => rest * mass + (point === 0 ? efficient : 0)),
    centre: Math.round((rest * kind.mean * scale) / STEP),
  };
}

function logMassesOf(noise: Float64Array, { masses, centre }: ReturnType<typeof shortfallsOf>): Float64Array {
  const sums = new Float64Array(POINTS).fill(LEAST_MASS);
  for (let u = 0; u < masses.length && masses[u] > LEAST_MASS; u++) {
    const shift = u - centre;
    const end = Math.min(POINTS, POINTS - shift);
    for (let point = Math.max(0, -shift); point < end; point++) sums[point] += masses[u] * noise[point + shift];
  }
  return sums.map(Math.log);
}

function listShapes(): Shape[] {
  const noiseOf = (deviation: number): (Pick<Shape, 'heavy' | 'prior'> & { masses: Float64Array })[] =>
    NOISES.map(({ density, ...kind }) => ({
      ...kind,
      masses: massesOf((point) => density(((point - REACH) * STEP) / deviation)),
    }));
  const shapes: Shape[] = noiseOf(1).map(({ heavy, prior, masses }) => ({
    noise: 1,
    heavy,
    efficient: 1,
    prior: prior * PRIOR_OF_ALL_EFFICIENT,
    logMasses: logMassesOf(masses, { masses: Float64Array.of(1), centre: 0 }),
  }));
  const deviations = Array.from({ length: Math.round(1 / NOISE_SHARE_STEP) - 1 }, (_, k) => (k + 1) * NOISE_SHARE_STEP);
  // Even in the logarithm of the noise, and in the angle that noise and inefficiency make.
  const priorOf = (noise: number): number => 1 / noise / Math.sqrt(1 - noise ** 2);
  const total = deviations.reduce((sum, noise) => sum + priorOf(noise), 0);
  for (const noise of deviations) {
    const noises = noiseOf(noise);
    for (const kind of INEFFICIENCIES) {
      for (const { efficient, prior: priorOfShare } of EFFICIENT_SHARES) {
        const shortfalls = shortfallsOf(kind, efficient, Math.sqrt(1 - noise ** 2));
        for (const { heavy, prior: priorOfTails, masses } of noises) {
          const prior = (kind.prior * priorOfShare * priorOfTails * priorOf(noise)) / total;
          shapes.push({ noise, heavy, efficient, prior, logMasses: logMassesOf(masses, shortfalls) });
        }
      }
    }
  }
  return shapes;
}

let known: readonly Shape[] | undefined;

export function allShapes(): readonly Shape[] {
  return (known ??= listShapes());
}
