import { inspectDataset, type Reading } from '../../reading/read.ts';
import type { Job } from '../job.ts';

/** Throws an InputError. */
export function read({ files: { data, ...companions }, settings }: Job): Promise<Reading> {
  return inspectDataset(data, settings, companions);
}
