import type { Dataset } from '../dataset/dataset.ts';
import type { ResultRow } from '../study/result.ts';
import { createScorer } from '../study/scorer.ts';
import type { Study } from '../study/study.ts';
import { Batches } from './batches.ts';
import { pause, threadsWorthHaving } from './pacing.ts';
import { nodeThreads, type ThreadSource } from './threads.ts';

export interface StreamOptions {
  /** By default the cores, where the work repays them. The results are the same for any number. */
  threads?: number;
  signal?: AbortSignal;
}

export interface StreamDetails {
  /** False where only the scores are wanted, which is quicker. */
  detailed?: boolean;
  /** True where the rows will be written as JSON, which the other threads then prepare. */
  asJson?: boolean;
  /** By default Node's worker threads, where there are any. */
  source?: ThreadSource | null;
}

/** Scoring blocks, so it pauses this often for signals, progress bars and workers' messages. */
const MILLISECONDS_BETWEEN_PAUSES = 4;

/** The rows of each observation of the study, in order. */
export async function* streamResults(
  dataset: Dataset,
  study: Study,
  { threads, signal, detailed = true, asJson = false, source: given }: StreamOptions & StreamDetails = {},
): AsyncGenerator<ResultRow[]> {
  const source = given === undefined ? await nodeThreads() : given;
  const batches = new Batches({ dataset, study, detailed, asJson }, source);
  try {
    batches.useThreads(threads ?? 1);
    const scorer = createScorer(dataset, study, { detailed });
    let scoringTime = 0;
    let lastPause = 0;
    let unitsScored = 0;
    while (!batches.finished) {
      signal?.throwIfAborted();
      const ready = batches.takeNext();
      if (ready) {
        yield* ready;
        continue;
      }
      const batch = batches.handOut();
      if (batch === null) {
        await batches.news();
        continue;
      }
      const rows: ResultRow[][] = [];
      for (const unit of batch.units) {
        const start = performance.now();
        rows.push(await scorer.scoreUnit(unit));
        scoringTime += performance.now() - start;
        unitsScored++;
        if (scoringTime - lastPause < MILLISECONDS_BETWEEN_PAUSES) continue;
        lastPause = scoringTime;
        await pause();
        signal?.throwIfAborted();
      }
      batch.rows = rows;
      batches.useThreads(
        threads ?? Math.min(source?.cores ?? 1, threadsWorthHaving(scoringTime, unitsScored, batches.unitsLeft)),
      );
    }
  } finally {
    await batches.close();
  }
}
