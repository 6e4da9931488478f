import { ANALYSES, type Findings } from '../analyses/catalogue.ts';
import { allVariables, hasNoise, type Dataset, type Kind, type Role, type Stage } from '../dataset/dataset.ts';
import { arraysOf, concatenate } from '../dataset/frozen.ts';
import type { ConvexReturns, ReturnsToScale } from '../engine/returns-to-scale.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import { returnsOf } from '../measures/measure.ts';
import { scoredCount } from '../measures/frontiers.ts';
import type { Settings } from './settings.ts';
import type { Study } from './study.ts';
import { ENGINE_VERSION } from './version.ts';

/** All of the JSON results but the rows: enough to reproduce them. */
export interface ResultsHeader extends Findings {
  formatVersion: 1;
  engineVersion: string;
  /** SHA-256 of the dataset as it was understood, whatever file format it came in. */
  dataHash: string;
  settings: Settings & { alpha: number[]; measures: MeasureName[]; rts: ReturnsToScale; sbmRts: ConvexReturns };
  variables: { name: string; role: Role; kind?: Kind }[];
  warnings: string[];
  /** Only where some figure is random, as stated or as estimated. */
  hasNoise?: boolean;
  /** Each measure's own, such as `vrs`, or `crs/vrs` for one that compares two. Results of release 0.1.0 lack it. */
  returnsToScale?: Partial<Record<MeasureName, string>>;
  /** Of the scored file, in the order of time. */
  periods?: string[];
  groups?: string[];
  /** Where a reference file is the frontier. */
  reference?: { observations: number };
  /** Where the units have stages. The links are not among the `variables`. */
  network?: { stages: readonly Stage[]; links: string[] };
}

/** What a dataset may lack is left out when it does, so that such a dataset keeps the hash that it always had. */
async function hashOf(dataset: Dataset): Promise<string> {
  const { units, periods, groups, referenceCount, circumstances, network } = dataset;
  const columns = allVariables(dataset).map(({ name, role, prices, kind, priceDeviations }) => [
    name,
    role,
    prices !== null,
    ...[kind, priceDeviations && 'random'].filter(Boolean),
  ]);
  const traits = {
    periods: periods?.names,
    groups: groups?.names,
    referenceCount,
    circumstances: circumstances?.map(({ name }) => name),
    stages: network?.stages,
  };
  const text = JSON.stringify([units, columns, ...(Object.values(traits).some(Boolean) ? [traits] : [])]);
  const bytes = concatenate([new TextEncoder().encode(text), ...arraysOf({ ...dataset, repeats: undefined })]);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The returns to scale that a measure of a run is under. */
export function returnsIn(settings: ResultsHeader['settings'], measure: MeasureName): string {
  return returnsOf(measureOf(measure), settings).join('/');
}

const SPELT_OUT = ['links', 'cross', 'fitRts', 'form', 'inefficiency', 'persistence'] as const;

/** A default is spelt out where it bears on the scores. */
function settingsInUse(
  { periods, variables, circumstances }: Dataset,
  given: Settings,
  study: Study,
): ResultsHeader['settings'] {
  const { alphas, rts, sbmRts, frontier, disposal, draws, seed } = study;
  const measures = study.measures.map(measureOf);
  const resamples =
    study.explanation !== undefined || measures.some(({ form, method }) => form === 'estimate' && !method);
  const heeded = SPELT_OUT.filter((key) => measures.some(({ follows }) => follows.includes(key)));
  return {
    ...given,
    alpha: [...alphas],
    measures: [...study.measures],
    rts,
    sbmRts,
    ...(periods && { frontier }),
    ...(variables.some(({ kind }) => kind === 'bad') && { disposal }),
    ...(measures.some(({ follows }) => follows.includes('direction')) && {
      direction: given.direction ?? 'proportional',
    }),
    ...Object.fromEntries(heeded.map((key) => [key, study[key]])),
    ...(circumstances && heeded.includes('inefficiency') && { inefficiency: 'truncated-normal' }),
    ...(resamples && { draws }),
    ...((resamples || study.calibration) && { seed }),
  };
}

export async function describeResults(dataset: Dataset, given: Settings, study: Study): Promise<ResultsHeader> {
  const { periods, groups, referenceCount, network } = dataset;
  const settings = settingsInUse(dataset, given, study);
  const namesIn = ({ names, of }: NonNullable<typeof periods>): string[] =>
    [...new Set(of.slice(0, scoredCount(dataset)).sort())].map((label) => names[label]);
  return {
    formatVersion: 1,
    engineVersion: ENGINE_VERSION,
    dataHash: await hashOf(dataset),
    settings,
    variables: dataset.variables.map(({ name, role, kind }) => ({ name, role, ...(kind && { kind }) })),
    warnings: [...dataset.warnings, ...study.warnings],
    ...((hasNoise(dataset) || study.noise) && { hasNoise: true }),
    returnsToScale: Object.fromEntries(study.measures.map((measure) => [measure, returnsIn(settings, measure)])),
    ...(periods && { periods: namesIn(periods) }),
    ...(groups && { groups: namesIn(groups) }),
    ...(referenceCount && { reference: { observations: referenceCount } }),
    ...(network && { network: { stages: network.stages, links: network.links.map(({ name }) => name) } }),
    ...Object.fromEntries(ANALYSES.filter(({ key }) => key in study).map(({ key }) => [key, study[key]])),
  };
}
