import type { Dataset } from '../dataset/dataset.ts';
import { findMeasure, measureOf, type MeasureName } from '../measures/catalogue.ts';
import type { Choices } from '../measures/choices.ts';
import { obstacleTo } from '../measures/needs.ts';

const DECOMPOSITIONS: readonly MeasureName[][] = [
  ['cost', 'technical', 'allocative'],
  ['revenue', 'technical-output', 'allocative-output'],
];
/** Of each list, the first that the data allows. */
const UNPRICED: readonly MeasureName[] = ['technical', 'technical-output', 'directional', 'ram'];
const OF_NETWORKS: readonly MeasureName[] = ['network', 'network-output'];
const OF_SLACKS: readonly MeasureName[] = ['network-sbm', 'network-sbm-input', 'sbm', 'sbm-input', 'sbm-output'];

/** The decompositions that the prices allow, a measure of slack, and what stages, bads, periods and groups call for. */
export function defaultMeasures(dataset: Dataset, choices: Choices): MeasureName[] {
  const allows = (name: string): name is MeasureName => {
    const measure = findMeasure(name);
    return (
      !!measure &&
      !obstacleTo(measure, dataset, choices) &&
      (choices.weightRatios.length === 0 || measure.follows.includes('weightRatios'))
    );
  };
  const decompositions = DECOMPOSITIONS.filter((names) => names.every(allows)).flat();
  const ofWhole = decompositions.length > 0 ? decompositions : UNPRICED.filter(allows).slice(0, 1);
  // Stages are given to be scored, so a network that cannot be is refused, and not passed over.
  const levels = dataset.network ? [OF_NETWORKS.find(allows) ?? 'network', ...ofWhole] : ofWhole;
  // The radial measures hold bads as they are, and give no credit for cutting them.
  const forBads = dataset.variables.some(({ kind }) => kind === 'bad') ? ['directional'].filter(allows) : [];
  const all = [...levels, ...forBads, ...OF_SLACKS.filter(allows).slice(0, 1)];
  const lead = [...forBads, ...all].find((name) => !measureOf(name).needs.prices?.length);
  const derived = ['malmquist', 'catch-up', 'frontier-shift', 'group', 'group-ratio'].map(
    (suffix) => `${lead}-${suffix}`,
  );
  // Where nothing is allowed, the refusal of the commonest measure says why.
  return levels.length > 0 ? [...all, ...derived.filter(allows)] : ['technical'];
}
