// Which of a run's measures a report leads with, and what it calls them.
import { MEASURE_NAMES, measureOf, type MeasureName } from '../../measures/catalogue.ts';
import { DEFAULT_CHOICES } from '../../measures/choices.ts';
import { radialRootOf } from '../../measures/families/radial.ts';
import { factsOf, type Measure } from '../../measures/measure.ts';
import { isSlack } from '../../measures/suffixes/slack.ts';
import type { ReportedMeasure, RunHeader } from './evidence.ts';

const QUALITIES: Partial<Record<string, string>> = {
  cost: 'cost-efficient',
  revenue: 'revenue-efficient',
  profit: 'profit-efficient',
  technical: 'technically efficient',
  'technical-output': 'technically efficient',
  allocative: 'allocatively efficient',
  'allocative-output': 'allocatively efficient',
  'allocative-profit': 'allocatively efficient',
  'pure-technical': 'efficient among units of like size',
  'pure-technical-output': 'efficient among units of like size',
  scale: 'of the best size',
  'scale-output': 'of the best size',
  directional: 'efficient',
  network: 'efficient over all stages together',
  'network-output': 'efficient over all stages together',
};

function qualityOf({ name, label, suffix, parts: [base] }: Measure): string {
  if (suffix === undefined) return QUALITIES[name] ?? `efficient on the ${label.toLowerCase()} measure`;
  if (suffix === 'slack') return 'strongly efficient';
  return suffix === 'group' ? `${qualityOf(base)} within the group` : qualityOf(base);
}

function subjectOf({ label, suffix, parts: [base] }: Measure): string {
  return suffix === undefined ? label : subjectOf(base);
}

/** The radial measures hold bads as they are. */
export function cutsBads({ name }: Pick<ReportedMeasure, 'name'>): boolean {
  const measure = measureOf(name);
  return measure.hasPeers && !isSlack(measure) && measure.scaledSides(DEFAULT_CHOICES).includes('bad');
}

/** The leading one if it does, and otherwise one that is under the same returns to scale as the radial scores. */
export function badsMeasureOf<One extends Pick<ReportedMeasure, 'name'>>(measures: readonly One[]): One | undefined {
  const cutting = measures.filter(cutsBads);
  return cutting.find((one) => one === measures[0] || measureOf(one.name).returns === 'rts') ?? cutting.at(0);
}

export function isInMoney({ name }: Pick<ReportedMeasure, 'name'>): boolean {
  const { needs, hasPeers, suffix } = measureOf(name);
  return hasPeers && suffix === undefined && !!needs.prices?.length;
}

function isCalibrated(measure: Measure): boolean {
  return measure.hasAlpha && ['level', 'super'].includes(measure.form) && radialRootOf(measure) !== undefined;
}

/** Of the whole scores, or of those that a confidence holds for: stages, money, what cuts bads, or else the first. */
function impliedLead(
  { calibration, variables }: RunHeader,
  asked: readonly Measure<MeasureName>[],
): Measure | undefined {
  const hasBads = variables.some(({ kind }) => kind === 'bad');
  const sure = calibration ? asked.filter(isCalibrated) : [];
  const whole = (sure.length > 0 ? sure : asked).filter(({ form, suffix }) => suffix === undefined && form !== 'part');
  return (
    whole.find(({ needs }) => needs.stages) ??
    whole.find(isInMoney) ??
    whole.find((measure) => hasBads && cutsBads(measure) && measure.returns === 'rts') ??
    whole.at(0) ??
    sure.at(0)
  );
}

/** The leading one first, then by the catalogue's order, and last the indices, which rank nobody. */
export function describeMeasures(run: RunHeader): ReportedMeasure[] {
  const { measures: names, question } = run.settings;
  // A question's own measures come first.
  const lead = question ? names[0] : impliedLead(run, names.map(measureOf))?.name;
  const rankOf = ({ name, form }: Measure): number => (name === lead ? -1 : Number(form === 'change'));
  return MEASURE_NAMES.filter((name) => names.includes(name))
    .map(measureOf)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((measure) => ({
      ...factsOf<MeasureName>(measure),
      quality: qualityOf(measure),
      subject: subjectOf(measure),
      isSlack: isSlack(measure),
      isCalibrated: isCalibrated(measure),
      ...(measure.suffix && { suffix: measure.suffix, base: measure.parts[0].name }),
    }));
}
