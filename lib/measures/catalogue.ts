import { additive, mip, ram } from './additive.ts';
import { allocative, allocativeOutput, allocativeProfit } from './allocative.ts';
import { cost } from './cost.ts';
import { technicalCross } from './cross.ts';
import { directional } from './directional.ts';
import { sfa, sfaCost, sfaOutput } from './fitted/sfa.ts';
import { stoned, stonedOutput } from './fitted/stoned.ts';
import type { Measure } from './measure.ts';
import { network, networkOutput } from './network/radial.ts';
import { networkSbm, networkSbmInput } from './network/sbm.ts';
import { profit } from './profit.ts';
import { revenue } from './revenue.ts';
import { chanceSbm, sbm, sbmInput, sbmInputSuper, sbmOutput, sbmOutputSuper, sbmSuper } from './sbm.ts';
import { pureTechnical, pureTechnicalOutput, scale, scaleOutput } from './scale.ts';
import { bootstrapOf } from './suffixes/bootstrap.ts';
import { breakEvenOf } from './suffixes/break-even.ts';
import { catchUpOf, frontierShiftOf, malmquistOf } from './suffixes/change.ts';
import { groupOf, groupRatioOf } from './suffixes/group.ts';
import { intervalOf, rankOf } from './suffixes/intervals.ts';
import { slackOf } from './suffixes/slack.ts';
import { superOf } from './suffixes/super.ts';
import { technical, technicalOutput } from './technical.ts';

const TECHNICAL = [technical, technicalOutput];
const RADIAL = [cost, revenue, ...TECHNICAL];
const SLACKS_BASED = [sbm, sbmInput, sbmOutput, sbmSuper, sbmInputSuper, sbmOutputSuper, chanceSbm];
const RADIAL_NETWORKS = [network, networkOutput];
const NETWORKS = [...RADIAL_NETWORKS, networkSbm, networkSbmInput];
const PURE = [pureTechnical, pureTechnicalOutput];
const PARTS = [allocative, allocativeOutput, scale, scaleOutput];
/** A distance or a sum of slacks is 0 when efficient, so it cannot be divided by. */
const DISTANCES = [
  profit,
  directional,
  superOf(directional),
  additive,
  mip,
  ram,
  ...TECHNICAL.map(slackOf),
  allocativeProfit,
];
const LEVELS = [...NETWORKS, ...RADIAL, ...PURE, ...RADIAL.map(superOf), ...SLACKS_BASED];
const FITTED = [sfaCost, sfa, sfaOutput, stoned, stonedOutput];
const RATIOS = [...LEVELS, ...PARTS];
const INDEXED = [...RADIAL_NETWORKS, ...RADIAL, directional, ...SLACKS_BASED];
const INDICES = [
  ...INDEXED.map(malmquistOf),
  ...[...INDEXED, ...PURE, ...PARTS].map(catchUpOf),
  ...INDEXED.map(frontierShiftOf),
];

/** Every measure, in the order in which a report prefers to lead with them. */
export const CATALOGUE = [
  ...LEVELS,
  technicalCross,
  ...DISTANCES,
  ...FITTED,
  ...PARTS,
  ...TECHNICAL.map(bootstrapOf),
  ...RADIAL.map(breakEvenOf),
  ...RADIAL.map(rankOf),
  ...INDICES,
  ...INDICES.map(intervalOf),
  ...[...RATIOS, ...DISTANCES].map(groupOf),
  ...RATIOS.map(groupRatioOf),
];

export type MeasureName = (typeof CATALOGUE)[number]['name'];

export const MEASURE_NAMES: readonly MeasureName[] = CATALOGUE.map(({ name }) => name);

const BY_NAME = new Map<string, Measure<MeasureName>>(CATALOGUE.map((measure) => [measure.name, measure]));

export function findMeasure(name: string): Measure<MeasureName> | undefined {
  return BY_NAME.get(name);
}

export function measureOf(name: MeasureName): Measure<MeasureName> {
  return BY_NAME.get(name) as Measure<MeasureName>;
}
