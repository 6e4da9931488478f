import type { Dataset } from '../dataset/dataset.ts';
import { prepareOnThreads } from '../evaluation/crew.ts';
import type { Prepared } from '../study/prepare.ts';
import type { Settings } from '../study/settings.ts';
import { createProgress } from './progress.ts';

const STEPS = 100;

/** Screening, calibration and the second stage come before the first row, and can take a while. */
export function prepareWithProgress(dataset: Dataset, settings: Settings, threads?: number): Promise<Prepared> {
  const progress = createProgress('steps of preparing');
  const onProgress = (share: number): void => progress.update(Math.floor(STEPS * share), STEPS);
  return prepareOnThreads(dataset, settings, { threads, onProgress }).finally(progress.stop);
}
