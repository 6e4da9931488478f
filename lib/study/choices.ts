import type { Dataset } from '../dataset/dataset.ts';
import type { ProblemList } from '../dataset/errors.ts';
import { suggestName } from '../dataset/names.ts';
import { listNames, plural, quote } from '../dataset/wording.ts';
import { DEFAULT_CHOICES, type Choices } from '../measures/choices.ts';
import type { StudySettings } from './study-settings.ts';
import { resolveWeightRatios } from './weight-ratios.ts';

function resolveDirection(
  { variables }: Dataset,
  { direction }: StudySettings,
  problems: ProblemList,
): Choices['direction'] {
  if (typeof direction !== 'object') return direction ?? DEFAULT_CHOICES.direction;
  const free = variables.filter(({ kind }) => kind !== 'fixed').map(({ name }) => name);
  for (const name of Object.keys(direction).filter((given) => !free.includes(given))) {
    const why = variables.some((variable) => variable.name === name) ? 'is fixed' : 'is no variable';
    problems.add({
      reason: `--direction names ${quote(name)}, which ${why}.`,
      fix: `${suggestName(name, free)}Name some of ${listNames(free)}.`,
    });
  }
  if (Object.values(direction).every((amount) => amount === 0)) {
    problems.add({ reason: '--direction moves no variable.', fix: 'Give at least one positive amount.' });
  }
  return variables.map(({ name }) => (Object.hasOwn(direction, name) ? direction[name] : 0));
}

function checkStageWeights({ network }: Dataset, { stageWeights }: StudySettings, problems: ProblemList): void {
  if (!network || !stageWeights || stageWeights.length === network.stages.length) return;
  problems.add({
    reason: `--stage-weights gives ${plural(stageWeights.length, 'weight')} for ${plural(network.stages.length, 'stage')}.`,
    fix: 'Give one for each stage, in their order.',
  });
}

export function resolveChoices(dataset: Dataset, settings: StudySettings, problems: ProblemList): Choices {
  if (settings.rts === 'fdh' && settings.weightRatios) {
    problems.add({
      reason: 'With --rts fdh there are no shadow prices for --weight-ratios to bound.',
      fix: 'Leave one of them out.',
    });
  }
  checkStageWeights(dataset, settings, problems);
  const keys = Object.keys(DEFAULT_CHOICES) as (keyof Choices)[];
  return {
    ...(Object.fromEntries(keys.map((key) => [key, settings[key] ?? DEFAULT_CHOICES[key]])) as unknown as Choices),
    direction: resolveDirection(dataset, settings, problems),
    weightRatios: resolveWeightRatios(dataset, settings.weightRatios ?? [], problems),
  };
}
