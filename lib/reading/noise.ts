import { InputError, type Findings, type ProblemList } from '../dataset/errors.ts';
import { columnsNamed, type Column } from './layout/columns.ts';
import type { VariableLayout } from './layout/companions.ts';
import { suggestName } from '../dataset/names.ts';
import type { ReadingSettings } from './reading-settings.ts';
import { listNames, plural, quote } from '../dataset/wording.ts';

/** Where a variable's standard deviations come from. */
export type NoiseSource =
  | { readonly from: 'share'; readonly share: number }
  | { readonly from: 'periods' }
  | { readonly from: 'column'; readonly column: Column }
  | { readonly from: 'nowhere' };

export function checkNoiseSettings({ estimate, period, time, cv }: ReadingSettings, hasCovarianceFile: boolean): void {
  if (time !== undefined && period !== undefined) {
    throw new InputError('--time scores each period, and --period averages them. Choose one of the two.');
  }
  if (time !== undefined && hasCovarianceFile) {
    throw new InputError(
      'A covariance file names units and not periods, so it cannot go with --time. Give the noise in sd: columns, or with --cv.',
    );
  }
  if (cv === 'auto' && hasCovarianceFile) {
    throw new InputError('Both --cv auto and the covariance file give the noise. Choose one of the two.');
  }
  if (estimate === 'covariance' && period === undefined) {
    throw new InputError('--estimate covariance needs repeated observations. Name their column with --period.');
  }
  if (estimate === 'covariance' && (cv !== undefined || hasCovarianceFile)) {
    const rival = hasCovarianceFile ? 'the covariance file' : '--cv';
    throw new InputError(`Both --estimate covariance and ${rival} give the noise. Choose one of the two.`);
  }
}

function sharesOf(
  variables: readonly VariableLayout[],
  cv: ReadingSettings['cv'],
  problems: ProblemList,
): (number | undefined)[] {
  const names = variables.map(({ name }) => name);
  if (typeof cv !== 'object') return names.map(() => (cv === 'auto' ? undefined : cv));
  if (Array.isArray(cv)) {
    if (cv.length === names.length) return cv;
    problems.add({
      reason: `--cv gives ${plural(cv.length, 'share')} for ${plural(names.length, 'variable')}.`,
      fix: `Give one for all, or one for each of ${listNames(names, 50)}, in that order.`,
    });
    return [];
  }
  const columns = variables.map(({ column }) => column);
  const shares: (number | undefined)[] = [];
  for (const [name, share] of Object.entries(cv)) {
    const found = columnsNamed(name, columns);
    if (found.length === 1) shares[columns.indexOf(found[0])] = share;
    else {
      const fix = `${suggestName(name, names)}The variables are ${listNames(names, 50)}.`;
      problems.add({ value: name, reason: `--cv names ${quote(name)}, which is not one of the variables.`, fix });
    }
  }
  return shares;
}

/** `--cv` comes first, then repeated observations, then the file's own columns. `--cv auto` leaves the columns unless they are of every variable, and an analysis finds the noise of the rest. */
export function chooseNoise(
  variables: readonly VariableLayout[],
  settings: ReadingSettings,
  findings: Findings,
): NoiseSource[] {
  const shares = sharesOf(variables, settings.cv, findings.problems);
  findings.problems.throwIfAny();
  const isAuto = settings.cv === 'auto';
  const heedsColumns = !isAuto || variables.some(({ noise }) => !noise);
  const sources = variables.map(({ noise }, index): NoiseSource => {
    const share = shares[index];
    if (share !== undefined) return { from: 'share', share };
    if (settings.period !== undefined && !isAuto) return { from: 'periods' };
    return noise && heedsColumns ? { from: 'column', column: noise } : { from: 'nowhere' };
  });
  for (const [from, flag] of [
    ['share', '--cv'],
    ['periods', '--period'],
    ['nowhere', '--cv auto'],
  ]) {
    const overruled = variables.flatMap(({ noise }, index) =>
      noise && sources[index].from === from ? noise.header : [],
    );
    if (overruled.length > 0) findings.warnings.push(`${flag} gives the noise, in place of ${listNames(overruled)}.`);
  }
  return sources;
}
