import type { Dataset } from '../dataset/dataset.ts';
import { flagOf } from '../dataset/setting.ts';
import { listSome } from '../dataset/wording.ts';
import type { Choices } from '../measures/choices.ts';
import { isFitted } from '../measures/fitted/fitted.ts';
import type { Measure } from '../measures/measure.ts';
import type { StudySettings } from './study-settings.ts';

/** Settings that few measures heed, each with one that does. */
const HEEDED_BY = [
  ['links', 'network-sbm'],
  ['stageWeights', 'network-sbm'],
  ['cross', 'technical-cross'],
  ['fitRts', 'sfa'],
  ['form', 'sfa'],
  ['inefficiency', 'sfa'],
  ['persistence', 'sfa'],
] as const;

/** A setting that was given, and that some measures pass over, would otherwise look as if it held for them. */
export function warnOfUnusedSettings(
  { variables }: Dataset,
  settings: StudySettings,
  measures: readonly Measure[],
  { rts, sbmRts, fitRts }: Choices,
): string[] {
  const warnings: string[] = [];
  const namesOf = (test: (measure: Measure) => boolean): string =>
    listSome(measures.filter(test).map(({ name }) => name));
  const onSbmScale = namesOf(({ returns }) => returns === 'sbmRts');
  if (settings.rts !== undefined && settings.sbmRts === undefined && rts !== sbmRts && onSbmScale) {
    const fix = rts === 'fdh' ? 'Choose that with --sbm-rts.' : `Give --sbm-rts ${rts} to change that.`;
    warnings.push(`--rts ${rts} does not apply to ${onSbmScale}, which is under ${sbmRts}. ${fix}`);
  }
  const fitted = namesOf(isFitted);
  if (settings.rts !== undefined && settings.fitRts === undefined && rts !== fitRts && fitted)
    warnings.push(`--rts ${rts} does not apply to ${fitted}, which is under ${fitRts}. Choose that with --fit-rts.`);
  for (const key of ['frontier', 'weightRatios', 'disposal'] as const) {
    if (settings[key] !== undefined && fitted)
      warnings.push(`${flagOf(key)} does not apply to ${fitted}, which fits one frontier to all the observations.`);
  }
  const unbounded =
    settings.weightRatios && namesOf(({ follows, method }) => !follows.includes('weightRatios') && !method);
  if (unbounded) {
    warnings.push(
      `--weight-ratios does not bound what is priced or has slack in ${unbounded}, so it need not square with the technical scores.`,
    );
  }
  if (settings.direction !== undefined && !measures.some(({ follows }) => follows.includes('direction'))) {
    warnings.push('--direction has no effect, since no measure moves in a direction. Add directional to --measures.');
  }
  for (const [key, measure] of HEEDED_BY) {
    if (settings[key] === undefined || measures.some(({ follows }) => follows.includes(key))) continue;
    warnings.push(`${flagOf(key)} has no effect on these measures. Add ${measure} to --measures.`);
  }
  if (settings.disposal !== undefined && !variables.some(({ kind }) => kind === 'bad')) {
    warnings.push('--disposal has no effect, since no output is a bad. Name them with --bads.');
  }
  return warnings;
}
