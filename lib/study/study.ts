import { warnOfStatedNoise } from '../analyses/noise/disagreement.ts';
import { willHaveNoise } from '../analyses/noise/noise.ts';
import type { Dataset } from '../dataset/dataset.ts';
import { ProblemList, withNotes, type Problem } from '../dataset/errors.ts';
import { formatCount } from '../dataset/wording.ts';
import { measureOf } from '../measures/catalogue.ts';
import type { Choices } from '../measures/choices.ts';
import { MOST_FACTORS } from '../measures/families/resampling.ts';
import { peerPositions } from '../measures/frontiers.ts';
import type { Measure } from '../measures/measure.ts';
import { obstacleTo } from '../measures/needs.ts';
import type { Settings } from './all-settings.ts';
import { resolveChoices } from './choices.ts';
import { defaultMeasures } from './defaults.ts';
import { checkFrontiers, findUnits, warnOfFrontiers } from './frontier-checks.ts';
import { analysesFor, requestOf } from './groundwork.ts';
import type { Study } from './plan.ts';
import { warnOfQuestion, withQuestion } from './question.ts';
import { warnOfUnusedSettings } from './unused-settings.ts';

export type { Study };

const PAPER_ALPHAS = [0.001, 0.01, 0.04, 0.05, 0.1, 0.3, 0.4, 0.5];
const CLASSICAL_ALPHA = 0.5;
const NO_NOISE =
  'No noise is given, so this is classical DEA and α has no effect. To allow for noise, give --confidence 0.95, which estimates it, or state it with --cv or in sd: columns.';

function obstaclesToDraws(dataset: Dataset, measures: readonly Measure[], { draws }: Choices): Problem[] {
  const most = Math.floor(MOST_FACTORS / peerPositions(dataset).length);
  if (draws <= most || !measures.some(({ suffix }) => suffix === 'bootstrap')) return [];
  const reason = `The bootstrap cannot hold ${formatCount(draws)} draws of so many units.`;
  return [{ reason, fix: `Give --draws ${most} or fewer.` }];
}

/** Fills in the defaults, and refuses what this dataset cannot answer. It solves nothing. */
export function planStudy(dataset: Dataset, given: Settings): Study {
  // The reader spells accents in one way, and a keyboard or a file name may use the other.
  const spelt = (names?: string[]): string[] | undefined => names?.map((name) => name.normalize('NFC'));
  const problems = new ProblemList('The choice of settings');
  const settings = withQuestion(
    dataset,
    { ...given, units: spelt(given.units), exclude: spelt(given.exclude) },
    problems,
  );
  const choices = resolveChoices(dataset, settings, problems);
  const names = [...new Set(settings.measures ?? defaultMeasures(dataset, choices))];
  const measures = names.map(measureOf);
  const hindrances = measures.flatMap((measure) => obstacleTo(measure, dataset, choices) ?? []);
  for (const obstacle of hindrances) {
    // One figure that stops several measures, and has one fix, is told once.
    const first = hindrances.find(
      ({ unit, column, fix }) => unit === obstacle.unit && column === obstacle.column && fix === obstacle.fix,
    );
    if (obstacle.unit === undefined || obstacle === first) problems.add(obstacle);
  }
  const units = findUnits(dataset, settings.units, problems);
  checkFrontiers(dataset, settings, measures, problems);
  const noisy = willHaveNoise({ dataset, settings, measures });
  const hasDea = measures.some(({ method }) => !method);

  // Until the groundwork is laid, each confidence has the α that it would be if the means were known.
  const asked = settings.confidence?.map((confidence) => Number((1 - confidence).toPrecision(12))) ?? settings.alpha;
  const chosen = [...new Set(asked ?? (noisy ? PAPER_ALPHAS : [CLASSICAL_ALPHA]))];
  const study: Study = {
    ...choices,
    alphas: measures.some(({ hasAlpha }) => hasAlpha) ? chosen : [CLASSICAL_ALPHA],
    measures: names,
    units,
    excluded: settings.exclude ?? [],
    warnings: [
      ...(noisy || !hasDea ? [] : [NO_NOISE]),
      ...(hasDea ? warnOfFrontiers(dataset, measures) : []),
      ...warnOfQuestion(given, settings),
      ...warnOfUnusedSettings(dataset, settings, measures, choices),
    ],
  };
  const request = requestOf(dataset, study, settings);
  const obstacles = analysesFor(request).flatMap((analysis) => analysis.obstacles(request));
  for (const obstacle of [...obstacles, ...obstaclesToDraws(dataset, measures, choices)]) problems.add(obstacle);
  try {
    problems.throwIfAny();
  } catch (error) {
    // A unit that is not found may have been left out, or its name decoded wrongly.
    throw withNotes(error, dataset.warnings);
  }
  return { ...study, warnings: [...study.warnings, ...warnOfStatedNoise(request)] };
}
