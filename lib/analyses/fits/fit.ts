import type * as zod from 'zod';
import type { Dataset } from '../../dataset/dataset.ts';
import type { Problem } from '../../dataset/errors.ts';
import type { SchemaKit } from '../../dataset/setting.ts';
import type { Choices } from '../../measures/choices.ts';
import type { Fitted } from '../../measures/fitted/fitted.ts';
import type { Efficiency } from '../../statistics/frontier/composed-error.ts';
import { EDGES } from '../../statistics/frontier/split.ts';
import type { Work } from '../../statistics/work.ts';

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type is made from the schema
export function fitSchema(z: SchemaKit) {
  const subject = { measure: z.string(), observations: z.int().min(0).describe('How many the frontier is fitted to.') };
  const coefficient = z.object({
    name: z.string(),
    part: z.enum(['frontier', 'inefficiency']),
    estimate: z.number(),
    standardError: z.number().nullable().describe('Null for a fit on an edge.'),
  });
  const converged = z.object({
    ...subject,
    converged: z.literal(true),
    leftSide: z.string().describe("What the frontier's coefficients add up to."),
    logLikelihood: z.number(),
    sigmaU: z.number(),
    sigmaV: z.number(),
    noiseShare: z.number().describe("Of the residuals' variance."),
    skewness: z.number().nullable().describe('Of the least-squares residuals; inefficiency makes it negative.'),
    test: z.object({ statistic: z.number(), pValue: z.number() }).describe('The likelihood ratio of no inefficiency.'),
    edge: z.enum(EDGES).nullable(),
    coefficients: z.array(coefficient),
    dropped: z.array(z.string()).describe('The terms that are collinear with others.'),
    returnsToScale: z.number().nullable().optional().describe('SFA: the elasticity of scale at the mean.'),
    wrongSlopes: z.object({ observations: z.int().min(0), variables: z.array(z.string()) }).optional(),
    sumOfSquares: z.number().optional().describe('StoNED.'),
    lowerBound: z.number().nullable().optional().describe('On the sum of squares. Null if any unit is beyond it.'),
    beyondBound: z.array(z.string()).optional().describe('The units whose fitted level is over e times the observed.'),
  });
  return z.union([converged, z.object({ ...subject, converged: z.literal(false), reason: z.string() })]);
}

export type Fit = zod.output<ReturnType<typeof fitSchema>>;
export type ConvergedFit = Extract<Fit, { converged: true }>;
export type Coefficient = ConvergedFit['coefficients'][number];

/** One frontier to fit. */
export interface Task {
  readonly measure: Fitted;
  readonly dataset: Dataset;
  readonly choices: Choices;
  /** The positions of the observations that it is fitted to. */
  readonly members: readonly number[];
}

export interface Fitting {
  readonly found: Omit<ConvergedFit, 'measure' | 'observations' | 'converged'>;
  /** For each scored observation. */
  readonly efficiencies: readonly (Efficiency | 'infeasible' | 'failed')[];
}

/** A way to fit a frontier. */
export interface Method {
  parameterCount(task: Task): number;
  obstacles(task: Task): Problem[];
  /** About how many programs a fit is worth. */
  solves(task: Task): number;
  /** A text tells why it has failed. */
  fit(task: Task): Work<Fitting | string>;
}

/** Some observations' values. If they are all of them, that is the array itself. */
export function valuesAt(positions: readonly number[], values: Float64Array): Float64Array {
  return positions.length === values.length ? values : Float64Array.from(positions, (position) => values[position]);
}
