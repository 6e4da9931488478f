import { LIMITS } from '../dataset/limits.ts';
import { oneOf, SWITCH, UNIT_NAMES } from '../dataset/setting-kinds.ts';
import type { Declarations, ValuesOf } from '../dataset/setting.ts';
import { listOf, setOf, toKeyword, toName, toNumber, toShares } from '../dataset/spelling.ts';
import { FITTED_SETTINGS } from './fitted/settings.ts';

export const DIRECTIONS = ['proportional', 'inputs', 'outputs', 'mean', 'range'] as const;

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
/** `a/b=0.5..2`, where either bound may be left out. */
export const WEIGHT_RATIO = new RegExp(String.raw`^(.+/.+)=\s*(${NUMBER})?\s*\.\.\s*(${NUMBER})?$`);

const CONVEX = {
  crs: 'Constant (crs)',
  vrs: 'Variable (vrs)',
  nirs: 'Non-increasing (nirs)',
  ndrs: 'Non-decreasing (ndrs)',
};

/** The settings that decide what the measures compute. One that has a default is among their `Choices`. */
export const MODEL_SETTINGS = {
  rts: {
    ...oneOf('the returns to scale', { ...CONVEX, fdh: 'One real peer (fdh)' }),
    topic: 'model',
    label: 'Returns to scale',
    help: 'Variable returns compare a unit only with a benchmark of its own size.',
    default: 'crs',
  },
  sbmRts: {
    ...oneOf('the returns to scale of the sbm family', CONVEX),
    topic: 'model',
    label: 'Returns to scale of SBM',
    help: 'The same, for the slacks-based measures.',
    default: 'vrs',
  },
  direction: {
    topic: 'model',
    label: 'Direction',
    help: `Of directional and profit: ${DIRECTIONS.join(', ')}, or amounts: staff=2,loans=10`,
    argument: 'way',
    default: 'proportional',
    expects: `the direction: ${DIRECTIONS.join(', ')}, or amounts such as staff=2,loans=10`,
    schema: (z) => z.union([z.enum(DIRECTIONS), z.record(z.string().min(1), z.number().min(0))]),
    read: (way) => (typeof way === 'string' && way.includes('=') ? toShares(way) : toKeyword(way)),
  },
  disposal: {
    ...oneOf('the disposal of bads', { free: 'Free', weak: 'Weak' }),
    topic: 'model',
    label: 'Disposal of unwanted outputs',
    help: 'Weak: they can be cut only together with the other outputs.',
    default: 'free',
  },
  weightRatios: {
    topic: 'model',
    label: 'Weight ratios',
    help: 'Bounds on the ratio of two shadow prices: staff/rent=0.5..2',
    argument: 'list',
    expects: 'bounds on the ratio of two shadow prices, such as staff/rent=0.5..2',
    schema: (z) =>
      z
        .array(z.string().regex(WEIGHT_RATIO))
        .min(1)
        .max(2 * LIMITS.variables),
    read: setOf(toName),
  },
  links: {
    ...oneOf('the kind of links', { free: 'Free', fixed: 'Fixed' }),
    topic: 'model',
    label: 'Links of a network SBM',
    help: 'Fixed: what one stage hands to another stays as it is.',
    default: 'free',
  },
  stageWeights: {
    topic: 'model',
    label: 'Weights of the stages',
    help: 'In a network SBM, one for each stage: 2,1. They are equal otherwise.',
    argument: 'list',
    expects: 'a positive weight for each stage, such as 2,1',
    schema: (z) => z.array(z.number().positive()).min(1).max(LIMITS.variables),
    read: listOf(toNumber),
  },
  cross: {
    ...oneOf('the kind of rater', { benevolent: 'Benevolent', aggressive: 'Aggressive' }),
    topic: 'model',
    label: 'Raters in cross-efficiency',
    help: 'Of its own best weights, a rater takes those that do the most for the others, or against them.',
    default: 'benevolent',
  },
  frontier: {
    ...oneOf("the periods that make a period's frontier", {
      period: 'Its own (period)',
      sequential: 'All up to it (sequential)',
      global: 'All (global)',
    }),
    topic: 'frontier',
    label: 'Frontier over time',
    help: 'Which periods a period is compared with.',
    default: 'period',
  },
  exclude: {
    ...UNIT_NAMES,
    topic: 'frontier',
    label: 'Units that are no peers',
    help: 'Names, with commas between. They are still scored.',
    expects: "the names of the units that may be nobody else's peer",
  },
  alpha: {
    topic: 'risk',
    label: 'Risk levels',
    help: 'α, up to 50%: the risk of each comparison, if the means are known. It is no confidence in a score. Noisy data gets eight, from 0.1% to 50%.',
    argument: 'list',
    expects: `1 to ${LIMITS.alphas} risk levels α in (0, 0.5], such as 0.05 for a 5% risk`,
    schema: (z) => z.array(z.number().gt(0).max(0.5)).min(1).max(LIMITS.alphas),
    read: setOf(toNumber),
  },
  distribution: {
    topic: 'risk',
    label: 'Kind of noise',
    help: 'normal, any, or Student’s t, such as t4',
    argument: 'kind',
    default: 'normal',
    expects: 'the kind of noise: normal, any, or t with more than 2 degrees of freedom, such as t4',
    schema: (z) =>
      z
        .string()
        .regex(/^(normal|any|t\d+(\.\d+)?)$/)
        .refine((text) => !(Number(text.slice(1)) <= 2)),
    read: toKeyword,
  },
  joint: {
    ...SWITCH,
    topic: 'risk',
    label: 'Joint risk',
    help: 'α is the risk of all of a unit’s comparisons together.',
    default: false,
    expects: "true if α is the risk of all of a model's constraints together, or false",
  },
  draws: {
    topic: 'risk',
    label: 'Draws',
    help: 'Of the bootstrap and the circumstances.',
    argument: 'count',
    default: 2000,
    expects: "the bootstrap's number of draws, from 20 to 100,000",
    schema: (z) => z.int().min(20).max(100_000),
    read: toNumber,
  },
  seed: {
    topic: 'risk',
    label: 'Seed',
    help: 'The same seed gives the same draws.',
    argument: 'number',
    default: 1,
    expects: 'a whole number from 0 that fixes the random draws',
    schema: (z) =>
      z
        .int()
        .min(0)
        .max(2 ** 31 - 1),
    read: toNumber,
  },
  ...FITTED_SETTINGS,
} satisfies Declarations;

export type ModelSettings = ValuesOf<typeof MODEL_SETTINGS>;
