import { withEstimate } from '../../analyses/noise/reading.ts';
import type { Variable } from '../../dataset/dataset.ts';
import type { Reading } from '../../reading/read.ts';
import { prepareOnThreads } from '../../evaluation/crew.ts';
import { streamResults } from '../../evaluation/stream.ts';
import { filesOf } from '../../report/files.ts';
import { draftReport } from '../../report/page/report.ts';
import { ScoreSheet } from '../../report/score-sheet.ts';
import { FAILED, MISSING } from '../../measures/score.ts';
import type { Study } from '../../study/study.ts';
import { refusalOf, type Job, type Refusal } from '../job.ts';
import { BlobSink } from './blob-sink.ts';
import { read } from './reading.ts';
import { browserThreads, type StartScorer } from './threads.ts';
import { noiseIsShare, scoreTrial, type Trial, type TrialOutcome } from './trial.ts';

const MILLISECONDS_BETWEEN_REPORTS = 200;

export interface Progress {
  readonly stage: 'reading' | 'preparing' | 'scoring' | 'writing';
  /** Of the stage, where that is known. */
  readonly share?: number;
}

export interface ScoredVariable extends Pick<Variable, 'name' | 'role' | 'kind'> {
  /** In the order of the report's observations. */
  readonly amounts: Float64Array;
  /** What becomes of its noise when an amount changes. */
  readonly noise: 'none' | 'share' | 'amount';
}

export interface Finished {
  readonly markup: string;
  readonly blocks: ReadonlyMap<string, string>;
  readonly downloads: ReadonlyMap<string, Blob>;
  readonly variables: readonly ScoredVariable[];
  readonly unsolvedCount: number;
  /** For comparing the run with others. */
  readonly scores: Pick<ScoreSheet, 'header' | 'units'>;
}

/** `positions` has the dataset's position of each of the report's observations. */
let last: { reading: Reading; study: Study; positions: readonly number[] } | undefined;

function variablesOf({ dataset, noise }: Reading, positions: readonly number[]): ScoredVariable[] {
  return dataset.variables.map(({ name, role, kind, means, deviations }, at) => ({
    name,
    role,
    kind,
    amounts: Float64Array.from(positions, (position) => means[position]),
    noise: !deviations.some(Boolean) ? 'none' : noiseIsShare(noise[at]) ? 'share' : 'amount',
  }));
}

async function solve(job: Job, startScorer: StartScorer, tell: (progress: Progress) => void): Promise<Finished> {
  const given = await read(job);
  const source = browserThreads(startScorer);
  const onProgress = (share: number): void => tell({ stage: 'preparing', share });
  const { study, header, dataset } = await prepareOnThreads(given.dataset, job.settings, { source, onProgress });
  const reading = withEstimate(given, dataset, study.noise);
  const sheet = new ScoreSheet(header);
  const draft = draftReport(sheet);
  const sinks = Array.from(filesOf(sheet), ([name, rendering]) => [name, new BlobSink(rendering)] as const);
  const positions: number[] = [];
  let [done, lastTold] = [0, 0];
  tell({ stage: 'scoring', share: 0 });
  for await (const rows of streamResults(dataset, study, { source, asJson: true })) {
    const position = study.units[done++];
    if (performance.now() - lastTold > MILLISECONDS_BETWEEN_REPORTS) {
      lastTold = performance.now();
      tell({ stage: 'scoring', share: done / study.units.length });
    }
    if (rows.length === 0) continue;
    positions.push(position);
    const scores = sheet.add(rows);
    draft.add(rows);
    for (const [, sink] of sinks) await sink.add(rows, scores);
  }
  tell({ stage: 'writing' });
  const downloads = new Map<string, Blob>();
  for (const [name, sink] of sinks) downloads.set(name, await sink.close());
  const report = draft.finish(null);
  last = { reading, study, positions };
  return {
    markup: report.markup,
    blocks: new Map(report.blocks()),
    downloads,
    variables: variablesOf(reading, positions),
    unsolvedCount: sheet.count(FAILED) + sheet.count(MISSING),
    scores: { header, units: sheet.units },
  };
}

/** Does what `ccdea solve --out` does. */
export function run(
  job: Job,
  startScorer: StartScorer,
  tell: (progress: Progress) => void,
): Promise<Finished | Refusal> {
  return solve(job, startScorer, tell).catch(refusalOf);
}

/** Scores a change to one of the observations of this worker's run, by its position in the report. */
export function whatIf(observation: number, trial: Trial): Promise<TrialOutcome> {
  if (!last) throw new Error('There is no run to change.');
  return scoreTrial(last.reading, last.study, last.positions[observation], trial);
}
