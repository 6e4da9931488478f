import { willHaveNoise } from '../../analyses/noise/noise.ts';
import { obstaclesToEstimating } from '../../analyses/noise/observations.ts';
import { hasNoise, type Dataset } from '../../dataset/dataset.ts';
import { ProblemList } from '../../dataset/errors.ts';
import { MEASURE_NAMES, measureOf, type MeasureName } from '../../measures/catalogue.ts';
import { resolveChoices } from '../../study/choices.ts';
import { defaultMeasures } from '../../study/defaults.ts';
import { scoredCount } from '../../measures/frontiers.ts';
import type { Settings } from '../../study/settings.ts';
import { planStudy } from '../../study/study.ts';
import { QUESTIONS } from '../../questions/catalogue.ts';
import { answerTo, needOf, returnsFor, type Answer } from '../../questions/question.ts';
import { isAbout, isRefusal, refusalOf, type Job, type Refusal } from '../job.ts';
import { previewTable, type Preview } from './preview.ts';
import { read } from './reading.ts';

/** What a dataset holds, and what it can answer. */
export interface Prospects {
  readonly unitCount: number;
  readonly periodCount: number;
  /** Whether a run will allow for noise, and whether that is because some is stated. */
  readonly isNoisy: boolean;
  readonly isNoiseStated: boolean;
  /** Why the noise could not be estimated from the data. */
  readonly needToEstimate?: string;
  readonly defaultMeasures: readonly MeasureName[];
  /** For each of the questions. */
  readonly answers: readonly Answer[];
  readonly needs: ReadonlyMap<MeasureName, string | undefined>;
}

export interface Inspection {
  /** Left out if the file has no table under these settings. */
  readonly table?: Preview;
  /** Left out if the table makes no dataset. */
  readonly prospects?: Prospects;
  /** Of the data, or with `prospects`, of the question. */
  readonly refusal?: Refusal;
  readonly dataWarnings: readonly string[];
  readonly studyWarnings: readonly string[];
}

type Parts = Pick<Inspection, 'table' | 'refusal'> & { readonly dataset?: Dataset };

let kept: { readonly version: number; readonly parts: Parts } | undefined;

async function readParts(job: Job): Promise<Parts> {
  const reading = await read(job).catch(refusalOf);
  const problems = isRefusal(reading) && isAbout(reading, job.files.data) ? reading.problems : [];
  const rows = problems.flatMap(({ row }) => row ?? []);
  const table = await previewTable(job.files.data, job.settings, rows);
  if (isRefusal(table)) return { refusal: table };
  return isRefusal(reading) ? { table, refusal: reading } : { table, dataset: reading.dataset };
}

function prospectsOf(dataset: Dataset, settings: Settings): Prospects {
  const choices = resolveChoices(dataset, settings, new ProblemList(''));
  const scored = scoredCount(dataset);
  return {
    unitCount: new Set(dataset.units.slice(0, scored)).size,
    periodCount: new Set(dataset.periods?.of.subarray(0, scored)).size,
    isNoisy: willHaveNoise({ dataset, settings, measures: settings.measures?.map(measureOf) ?? [] }),
    isNoiseStated: hasNoise(dataset),
    needToEstimate: obstaclesToEstimating(dataset, { excluded: settings.exclude ?? [] })[0]?.reason,
    defaultMeasures: defaultMeasures(dataset, choices),
    answers: QUESTIONS.map((question) =>
      answerTo(question, dataset, { ...choices, ...returnsFor(question, settings) }),
    ),
    needs: new Map(MEASURE_NAMES.map((name) => [name, needOf(name, dataset, choices)])),
  };
}

/** All that can be said of a job without solving it. The files are read again only for another `version`. */
export async function inspect(job: Job, version: number): Promise<Inspection> {
  if (kept?.version !== version) kept = { version, parts: await readParts(job) };
  const { dataset, ...parts } = kept.parts;
  const inspection = { ...parts, dataWarnings: dataset?.warnings ?? [], studyWarnings: [] };
  if (!dataset) return inspection;
  const prospects = prospectsOf(dataset, job.settings);
  try {
    return { ...inspection, prospects, studyWarnings: planStudy(dataset, job.settings).warnings };
  } catch (error) {
    return { ...inspection, prospects, refusal: refusalOf(error) };
  }
}
