import { withLinks, type Dataset } from '../../lib/dataset/dataset.ts';
import { ProblemList } from '../../lib/dataset/errors.ts';
import { CONVEX_RETURNS, RETURNS_TO_SCALE } from '../../lib/engine/returns-to-scale.ts';
import { CATALOGUE, type MeasureName } from '../../lib/measures/catalogue.ts';
import { DIRECTIONS } from '../../lib/measures/settings.ts';
import { resolveChoices } from '../../lib/study/choices.ts';
import { peerPositions, scoredCount } from '../../lib/measures/frontiers.ts';
import { obstacleTo } from '../../lib/measures/needs.ts';
import type { StudySettings } from '../../lib/study/study-settings.ts';
import { FEATURES, withFeatures } from '../support/features.ts';
import { drawStages, withoutIdleStages } from '../support/networks.ts';
import { RADIAL_MEASURES } from '../support/properties.ts';
import { fixtureRandom } from '../support/random.ts';
import { CORRELATIONS, HARDSHIPS, synthesise, type Recipe } from '../support/synthetic.ts';

const ALPHAS = [1e-6, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.45, 0.49, 0.4999, 0.5];
const FRONTIERS = ['period', 'sequential', 'global'] as const;
const UNIT_COUNTS = [1, 2, 3, 5, 8, 12, 20, 30, 50, 100, 300];
const MOST_UNITS_SCORED = 10;
const MOST_OBSERVATIONS_SCORED = 6;

export const PAPER_MEASURES: MeasureName[] = [
  ...RADIAL_MEASURES,
  ...(['allocative', 'allocative-output', 'scale', 'sbm'] as const),
  ...RADIAL_MEASURES.flatMap((radial) => [`${radial}-super`, `${radial}-break-even`] as const),
];

function chooser(seed: number) {
  const random = fixtureRandom(seed);
  return {
    chance: (share: number) => random.uniform() < share,
    pick: <T>(choices: readonly T[]) => choices[Math.floor(random.uniform() * choices.length)],
  };
}

function allowedFor(dataset: Dataset, settings: StudySettings) {
  const choices = resolveChoices(dataset, settings, new ProblemList('soak'));
  // The soak is of single solves, so it leaves out what an analysis of the whole sample finds.
  const solved = CATALOGUE.filter(({ form, needs }) => form !== 'estimate' && !needs.noise);
  const allowed = solved.filter((measure) => !obstacleTo(measure, dataset, choices));
  return allowed.map(({ name }) => name);
}

/** A random hard dataset and the settings to score it with: the paper's measures, at three risk levels. */
export function soakCase(seed: number) {
  const { chance, pick } = chooser(-seed);
  const recipe: Recipe = {
    seed,
    units: pick(UNIT_COUNTS),
    inputs: pick([1, 2, 2, 3, 3, 5, 9]),
    outputs: pick([1, 1, 2, 2, 3, 6]),
    hardships: HARDSHIPS.filter(() => chance(0.3)),
    correlation: chance(0.5) ? 'independent' : pick(CORRELATIONS.slice(1)),
  };
  const scored = Math.min(recipe.units, MOST_UNITS_SCORED);
  const settings: StudySettings = {
    alpha: [pick(ALPHAS), pick(ALPHAS), pick(ALPHAS)],
    measures: PAPER_MEASURES,
    rts: pick(CONVEX_RETURNS),
    sbmRts: pick(CONVEX_RETURNS),
    units: Array.from({ length: scored }, (_, k) => `U${recipe.units - k}`),
  };
  return { recipe, dataset: synthesise(recipe), settings };
}

/** The same hard data with random kinds of variable, frontiers and settings, on every measure that they allow. */
export function familyCase(seed: number) {
  const { recipe, dataset: plain, settings: first } = soakCase(seed);
  const { chance, pick } = chooser(seed + 2 ** 30);
  const features = FEATURES.filter((feature) => chance(feature.startsWith('signed') ? 0.1 : 0.25));
  const dataset = withFeatures(plain, features);
  const { variables, units, periods } = dataset;
  const signed = variables.some(({ means }) => means.some((mean) => mean < 0));
  const rts = pick(signed ? (['vrs', 'vrs', 'fdh'] as const) : RETURNS_TO_SCALE);
  const typical = (v: number) => variables[v].means.reduce((sum, mean) => sum + Math.abs(mean), 0) / units.length || 1;
  const free = [...variables.keys()].filter((v) => !variables[v].kind);
  const ratios = [0, recipe.inputs]
    .filter((v) => variables[v + 1]?.role === variables[v].role && !variables[v + 1].kind)
    .map((v) => [v, typical(v + 1) / typical(v)])
    .map(
      ([v, even]) =>
        `${variables[v].name}/${variables[v + 1].name}=${pick([0, 0.5, 1]) * even}..${pick([1, 3]) * even}`,
    );
  const peers = [...new Set(Array.from(peerPositions(dataset), (unit) => units[unit]))];
  const settings: StudySettings = {
    alpha: first.alpha,
    rts,
    sbmRts: signed ? 'vrs' : first.sbmRts,
    units: [...new Set(units.slice(0, scoredCount(dataset)).slice(-MOST_OBSERVATIONS_SCORED))],
    direction: chance(0.2)
      ? Object.fromEntries([pick(free), pick(free)].map((v) => [variables[v].name, typical(v)]))
      : pick(DIRECTIONS),
    disposal: pick(['free', 'weak'] as const),
    ...(periods && { frontier: pick(FRONTIERS) }),
    ...(rts !== 'fdh' && ratios.length > 0 && chance(0.2) && { weightRatios: ratios }),
    ...(peers.length > 2 && chance(0.15) && { exclude: [peers[0], peers.at(-1)!] }),
    ...(chance(0.1) && { joint: true }),
    ...(chance(0.15) && { distribution: pick(['t3', 't8', 'any']) }),
  };
  const all = { ...settings, cross: pick(['benevolent', 'aggressive'] as const) };
  return { recipe: { ...recipe, features }, dataset, settings: { ...all, measures: allowedFor(dataset, all) } };
}

/** The same hard data as a network of one to four stages, on its measures and those that bound them. */
export function networkCase(seed: number) {
  const { recipe: plain, settings: first } = soakCase(seed);
  const { chance, pick } = chooser(seed + 2 ** 29);
  const below = (limit: number) => pick([...Array(limit).keys()]);
  const { stages, inputs, outputs } = drawStages(pick([1, 2, 2, 2, 3, 4]), below);
  const recipe = { ...plain, inputs, outputs };
  const features = FEATURES.filter((feature) => chance(feature.startsWith('signed') ? 0.05 : 0.2));
  const whole = withoutIdleStages(synthesise(recipe), stages);
  const variables = whole.variables.with(-1, {
    ...whole.variables.at(-1)!,
    ...(stages.length > 1 && chance(0.1) && { kind: 'fixed' as const }),
  });
  const dataset = withFeatures(
    withLinks({ ...whole, variables }, chance(0.5) ? stages : stages.toReversed()),
    features,
  );
  const signed = dataset.variables.some(({ means }) => means.some((mean) => mean < 0));
  const settings: StudySettings = {
    alpha: [...first.alpha!.slice(1), 0.5],
    rts: signed ? 'vrs' : pick(['crs', first.rts!]),
    sbmRts: signed ? 'vrs' : first.sbmRts,
    units: [...new Set(dataset.units.slice(0, scoredCount(dataset)).slice(-MOST_OBSERVATIONS_SCORED))],
    disposal: pick(['free', 'weak'] as const),
    links: pick(['free', 'fixed'] as const),
    stageWeights: stages.map(() => pick([1, 1, 3])),
    ...(dataset.periods && { frontier: pick(FRONTIERS) }),
    ...(chance(0.1) && { joint: true }),
    ...(chance(0.15) && { distribution: pick(['t3', 't8', 'any']) }),
  };
  const bounds = ['technical', 'technical-output', 'sbm', 'sbm-input'];
  const measures = allowedFor(dataset, settings).filter((name) => name.startsWith('network') || bounds.includes(name));
  return { recipe: { ...recipe, features, stages }, dataset, settings: { ...settings, measures } };
}
