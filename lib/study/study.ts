import type { Dataset } from '../dataset/dataset.ts';
import { ProblemList, withNotes } from '../dataset/errors.ts';
import { measureOf, type MeasureName } from '../measures/catalogue.ts';
import type { Choices } from '../measures/choices.ts';
import type { Explanation } from '../analyses/explanation/double-bootstrap.ts';
import { resolveChoices } from './choices.ts';
import { defaultMeasures } from './defaults.ts';
import { checkFrontiers, findUnits, warnOfFrontiers } from './frontier-checks.ts';
import { checkGroundwork, type Calibration } from './groundwork.ts';
import { obstacleTo } from '../measures/needs.ts';
import type { Screening } from '../analyses/screening.ts';
import type { StudySettings } from './study-settings.ts';
import { warnOfUnusedSettings } from './unused-settings.ts';

const PAPER_ALPHAS = [0.001, 0.01, 0.04, 0.05, 0.1, 0.3, 0.4, 0.5];
const CLASSICAL_ALPHA = 0.5;
const NO_NOISE =
  'No noise is given, so this is classical DEA and α has no effect. To allow for noise, add sd: columns, or use --cv or --period.';

/** What to score, with every default filled in. Plain JSON. */
export interface Study extends Choices {
  /** Never empty. A cell of work is one observation at one of these. */
  readonly alphas: readonly number[];
  readonly measures: readonly MeasureName[];
  /** Positions in the dataset of the observations to score, ascending. */
  readonly units: readonly number[];
  /** The units that are nobody else's peer. */
  readonly excluded: readonly string[];
  readonly warnings: readonly string[];
  /** What the groundwork found. */
  readonly screening?: Screening;
  readonly calibration?: Calibration[];
  readonly explanation?: Explanation;
}

export function hasNoise({ variables }: Dataset): boolean {
  const isRandom = (deviations?: Float64Array): boolean => deviations?.some((deviation) => deviation > 0) ?? false;
  return variables.some(({ deviations, priceDeviations }) => isRandom(deviations) || isRandom(priceDeviations));
}

/** Fills in the defaults, and refuses what this dataset cannot answer. It solves nothing. */
export function planStudy(dataset: Dataset, given: StudySettings): Study {
  // The reader spells accents in one way, and a keyboard or a file name may use the other.
  const spelt = (names?: string[]): string[] | undefined => names?.map((name) => name.normalize('NFC'));
  const settings = { ...given, units: spelt(given.units), exclude: spelt(given.exclude) };
  const problems = new ProblemList('The choice of settings');
  const choices = resolveChoices(dataset, settings, problems);
  const names = [...new Set(settings.measures ?? defaultMeasures(dataset, choices))];
  const measures = names.map(measureOf);
  for (const measure of measures) {
    const obstacle = obstacleTo(measure, dataset, choices);
    if (obstacle) problems.add(obstacle);
  }
  const units = findUnits(dataset, settings.units, problems);
  checkFrontiers(dataset, settings, measures, problems);
  const noisy = hasNoise(dataset);
  checkGroundwork(dataset, settings, measures, choices, noisy, problems);
  try {
    problems.throwIfAny();
  } catch (error) {
    // A unit that is not found may have been left out, or its name decoded wrongly.
    throw withNotes(error, dataset.warnings);
  }

  // Until the groundwork is laid, each confidence has the α that it would be if the means were known.
  const asked = settings.confidence?.map((confidence) => Number((1 - confidence).toPrecision(12))) ?? settings.alpha;
  const chosen = [...new Set(asked ?? (noisy ? PAPER_ALPHAS : [CLASSICAL_ALPHA]))];
  return {
    ...choices,
    alphas: measures.some(({ hasAlpha }) => hasAlpha) ? chosen : [CLASSICAL_ALPHA],
    measures: names,
    units,
    excluded: settings.exclude ?? [],
    warnings: [
      ...(noisy ? [] : [NO_NOISE]),
      ...warnOfFrontiers(dataset, measures),
      ...warnOfUnusedSettings(dataset, settings, measures, choices),
    ],
  };
}
