import type { Dataset, Variable } from '../../lib/dataset/dataset.ts';
import { studentFactor, type Random } from '../../lib/statistics/random.ts';
import { mean, variance } from '../../lib/statistics/summaries.ts';

const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));
const exponential = (random: Random) => -Math.log(1 - random.uniform());

/** What the inputs make, and what the outputs take. Both are homogeneous of degree one. */
const FRONTIERS = {
  'cobb-douglas': { makes: (x: number[]) => Math.exp(mean(x.map(Math.log))), takes: (y: number[]) => Math.hypot(...y) },
  ces: {
    makes: (x: number[]) => mean(x.map((amount) => amount ** -2)) ** -0.5,
    takes: (y: number[]) => y.reduce((sum, amount) => sum + amount ** 3, 0) ** (1 / 3),
  },
  kinked: {
    makes: (x: number[]) => Math.min(mean(x), 0.8 * Math.min(...x) + 0.3 * mean(x)),
    takes: (y: number[]) => Math.max(mean(y), 0.7 * Math.max(...y) + 0.2 * mean(y)),
  },
};

/** Of u = −ln efficiency. Each has a mean of about 0.24. */
const INEFFICIENCIES = {
  'half-normal': (random: Random) => Math.abs(0.3 * random.normal()),
  exponential: (random: Random) => 0.24 * exponential(random),
  gamma: (random: Random) => 0.12 * (exponential(random) + exponential(random)),
  uniform: (random: Random) => 0.48 * random.uniform(),
};

export interface Design {
  units: number;
  inputs: number;
  outputs: number;
  /** The true deviation, as a share of the mean. */
  noise: number;
  /** The share of the units that lie on the true frontier. */
  efficient: number;
  measure: 'technical' | 'technical-output' | 'cost' | 'revenue';
  rts: 'crs' | 'vrs';
  /** Cobb–Douglas by default. */
  frontier?: keyof typeof FRONTIERS;
  /** Half-normal by default. */
  inefficiency?: keyof typeof INEFFICIENCIES;
  /** Normal and alike everywhere by default. `heavy` is Student's t with four degrees of freedom. */
  noiseKind?: 'outputs only' | 'unequal by variable' | 'unequal by unit' | 'heavy';
  /** The noise that the analyst states, over the true one. */
  stated?: number;
  /** So many periods are observed and averaged, and the noise is estimated from them. */
  periods?: number;
  /** Each period is scored. The frontier grows by `growth` a period, and each unit's u moves with a deviation of `drift`. */
  panel?: { periods: number; growth: number; drift: number };
}

export interface World {
  /** Without error. Its classical scores, indices and ranks are the true ones. */
  truth: Dataset;
  /** With the noise stated. */
  observed: Dataset;
  /** The same figures, with no word on their noise. */
  plain: Dataset;
  /** Of each observation, against the frontier that made the data, on the side that the measure scales. */
  efficiencies: number[];
}

const TYPICAL_SIZE = Math.exp(3);
const HEAVY_DEGREES = 4;

function levelOf({ frontier = 'cobb-douglas', rts }: Design, spent: number[]): number {
  const made = FRONTIERS[frontier].makes(spent);
  if (rts === 'crs') return made;
  return frontier === 'kinked' ? Math.min(made, 0.6 * made + 0.4 * TYPICAL_SIZE) : made ** 0.85;
}

/** One unit of log-normal size, in each period. Its inefficiency is on the side that the measure scales. */
function drawUnit(design: Design, random: Random): { amounts: number[]; efficiency: number }[] {
  const { inputs, outputs, efficient, measure, frontier = 'cobb-douglas', inefficiency = 'half-normal' } = design;
  const { periods = 1, growth = 0, drift = 0 } = design.panel ?? {};
  const wasteful = measure === 'technical' || measure === 'cost';
  const size = TYPICAL_SIZE * Math.exp(0.6 * random.normal());
  let spent = times(inputs, () => size * Math.exp(inputs > 1 ? 0.3 * random.normal() : 0));
  const shares = times(outputs, () => Math.abs(1 + 0.3 * random.normal()) + 0.05);
  let shortfall = random.uniform() < efficient ? 0 : INEFFICIENCIES[inefficiency](random);
  return times(periods, (period) => {
    if (period > 0) {
      spent = spent.map((amount) => amount * Math.exp(0.05 * random.normal()));
      shortfall = shortfall && Math.abs(shortfall + drift * random.normal());
    }
    const efficiency = Math.exp(-shortfall);
    const scale = (levelOf(design, spent) * (1 + growth) ** period) / FRONTIERS[frontier].takes(shares);
    const amounts = [
      ...spent.map((amount) => amount / (wasteful ? efficiency : 1)),
      ...shares.map((share) => scale * share * (wasteful ? 1 : efficiency)),
    ];
    return { amounts, efficiency };
  });
}

/** The true deviation of a cell, as a share of it. Unequal noise runs from half of the design's to one and a half times it. */
function shareOf({ noise, noiseKind, inputs, outputs, units }: Design, variable: number, unit: number): number {
  if (noiseKind === 'outputs only') return variable < inputs ? 0 : noise;
  if (noiseKind === 'unequal by variable') return noise * (0.5 + variable / (inputs + outputs - 1));
  return noiseKind === 'unequal by unit' ? noise * (0.5 + unit / (units - 1)) : noise;
}

/** A world without error, and what an analyst observes of it. A panel's observations go unit by unit. */
export function drawWorld(design: Design, random: Random): World {
  const { inputs, outputs, noiseKind, stated = 1, periods, panel } = design;
  const rows = times(design.units, () => drawUnit(design, random)).flat();
  const rowsPerUnit = panel?.periods ?? 1;
  const unitOf = (row: number) => Math.floor(row / rowsPerUnit);
  const variables = times(inputs + outputs, (v): Variable => ({
    name: `v${v + 1}`,
    role: v < inputs ? 'input' : 'output',
    means: Float64Array.from(rows, ({ amounts }) => amounts[v]),
    deviations: new Float64Array(rows.length),
    prices: Float64Array.from(rows, () => Math.exp(0.1 * random.normal())),
  }));
  const shock = () => random.normal() * (noiseKind === 'heavy' ? studentFactor(random, HEAVY_DEGREES) : 1);
  const seen = variables.map((variable, v) => {
    const series = Array.from(variable.means, (truth, row) =>
      times(periods ?? 1, () => truth * Math.max(0.05, 1 + shareOf(design, v, unitOf(row)) * shock())),
    );
    const deviations = Float64Array.from(series, (values, row) =>
      periods ? Math.sqrt(variance(values)) : stated * shareOf(design, v, unitOf(row)) * values[0],
    );
    return { ...variable, means: Float64Array.from(series, mean), deviations };
  });
  const truth: Dataset = {
    units: rows.map((_, row) => `U${unitOf(row) + 1}`),
    variables,
    covariance: null,
    warnings: [],
    ...(panel && {
      periods: {
        names: times(rowsPerUnit, (period) => String(2001 + period)),
        of: Int32Array.from(rows, (_, row) => row % rowsPerUnit),
      },
    }),
  };
  return {
    truth,
    observed: { ...truth, variables: seen, ...(periods && { repeats: new Int32Array(rows.length).fill(periods) }) },
    plain: { ...truth, variables: seen.map((variable, v) => ({ ...variable, deviations: variables[v].deviations })) },
    efficiencies: rows.map(({ efficiency }) => efficiency),
  };
}
