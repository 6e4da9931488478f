import { inspectDataset, type Reading, type SourceFile } from '../../reading/read.ts';
import type { Job, Source } from '../job.ts';

export async function load({ name, blob }: Source): Promise<SourceFile> {
  return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
}

/** Throws an InputError. */
export async function read({ files: { data, reference, covariance }, settings }: Job): Promise<Reading> {
  return inspectDataset(await load(data), settings, {
    reference: reference && (await load(reference)),
    covariance: covariance && (await load(covariance)),
  });
}
