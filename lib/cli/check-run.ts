import { noise, findNoise } from '../analyses/noise/noise.ts';
import { withEstimate } from '../analyses/noise/reading.ts';
import { inspectDataset } from '../reading/read.ts';
import { requestOf } from '../study/groundwork.ts';
import { planStudy } from '../study/study.ts';
import { printReading } from './check-view.ts';
import type { SettingFlags } from './flags.ts';
import { loadInputs } from './inputs.ts';
import { tell } from './terminal.ts';

/** `ccdea check`. Estimating the noise solves nothing, so that is done too. */
export async function check(path: string, flags: SettingFlags): Promise<void> {
  const { file, settings, ...companions } = await loadInputs(path, flags);
  const reading = await inspectDataset(file, settings, companions);
  const study = planStudy(reading.dataset, settings);
  const request = requestOf(reading.dataset, study, settings);
  if (!noise.isAsked(request)) return printReading(file.name, reading, study, settings);

  const { result, dataset, warnings } = findNoise(request);
  const warned = { ...study, warnings: [...study.warnings, ...warnings] };
  printReading(file.name, withEstimate(reading, dataset, result), warned, settings);
  noise.sentences(result, { settings, variables: dataset.variables }).forEach((sentence) => tell(sentence));
  if (settings.screen !== undefined) tell('A run leaves the outliers out first, so it may find less noise.');
}
