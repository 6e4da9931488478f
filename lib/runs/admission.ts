import type { Dataset } from '../dataset/dataset.ts';
import { refusal } from '../dataset/errors.ts';
import type { SourceFile } from '../reading/formats.ts';
import { arraysOf } from '../dataset/frozen.ts';
import { readDataset } from '../reading/read.ts';
import { overridden, parseSettingsFile, type Settings } from '../study/settings.ts';
import { checkFileSize, formatMegabytes } from '../reading/size.ts';
import { planStudy, type Study } from '../study/study.ts';
import { moreMemory, type Capacity } from './memory.ts';
import type { ByCompanion } from './names.ts';
import { planSharding, type Sharding } from './sharding.ts';

// Whether the service takes a run. The plan step decides it, and the client asks the same before it stores anything.

export interface Admitted {
  settings: Settings;
  dataset: Dataset;
  study: Study;
  sharding: Sharding;
}

/** Call this before a file is fetched. */
export function checkUploadSize(name: string, bytes: number, capacity: Capacity): void {
  checkFileSize(name, bytes);
  if (bytes <= capacity.fileBytes) return;
  throw refusal(name, {
    reason: `The file is ${formatMegabytes(bytes)}, and the service takes ${formatMegabytes(capacity.fileBytes)}.`,
    fix: `Remove what is not needed, or write fewer digits.${moreMemory(capacity)}`,
  });
}

function checkDatasetSize(name: string, dataset: Dataset, capacity: Capacity): void {
  const bytes = arraysOf(dataset).reduce((sum, { byteLength }) => sum + byteLength, 0);
  if (bytes <= capacity.datasetBytes) return;
  const [size, limit] = [bytes, capacity.datasetBytes].map(formatMegabytes);
  throw refusal(name, {
    reason: `Its numbers take ${size}, and the service solves with less than ${limit}.`,
    fix: `Leave out some units or variables, or use \`ccdea solve\`.${moreMemory(capacity)}`,
  });
}

/** An empty companion stands for none. Throws an InputError. */
export async function admitRun(
  file: SourceFile,
  companions: ByCompanion<SourceFile>,
  overrides: Settings | undefined,
  capacity: Capacity,
): Promise<Admitted> {
  const given = Object.entries(companions).filter(([, companion]) => companion?.bytes.length);
  const { settings: stored, covariance, reference }: ByCompanion<SourceFile> = Object.fromEntries(given);
  for (const { name, bytes } of [file, ...given.map(([, companion]) => companion)]) {
    checkUploadSize(name, bytes.length, capacity);
  }
  const settings = overridden(stored ? parseSettingsFile(stored.bytes, stored.name) : {}, overrides ?? {});
  const dataset = await readDataset(file, settings, { covariance, reference });
  checkDatasetSize(file.name, dataset, capacity);
  const study = planStudy(dataset, settings);
  return { settings, dataset, study, sharding: planSharding(dataset, study, settings, capacity) };
}
