import type { Assembly } from '../assemble.ts';
import type { CovarianceFactor } from '../../dataset/dataset.ts';
import { ProblemList, refusal, type Findings } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import { LIMITS } from '../../dataset/limits.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { formatCount, listSome } from '../../dataset/wording.ts';
import { CellNames } from './cells.ts';
import { factorComponent, offendingCells, splitComponents } from './components.ts';
import { takeVariances, toCorrelations } from './correlations.ts';
import { readEntries } from './entries.ts';
import { FactorBuilder } from './factor.ts';
import type { Correlations } from './matrix.ts';

const CELLS_NAMED = 8;
const NOTICEABLE_ERROR = 1e-9;

function factorAll(
  name: string,
  whole: Correlations,
  deviations: Float64Array,
  names: CellNames,
  findings: Findings,
): CovarianceFactor {
  const builder = new FactorBuilder(deviations);
  let error = 0;
  for (const { cells, matrix } of splitComponents(whole)) {
    const outcome = factorComponent(matrix);
    if (outcome.status === 'too-large' || builder.entryCount > LIMITS.loadings) {
      throw refusal(name, {
        reason:
          `The covariances are too large to factor: ${names.describe(cells[0])} is tied to ` +
          `${formatCount(cells.length - 1)} other cells. Up to ${formatCount(LIMITS.denseCells)} may be tied closely.`,
        fix: 'Leave out the negligible pairs, or give repeated observations with --estimate covariance.',
      });
    }
    if (outcome.status === 'factored') {
      builder.addComponent(cells, outcome.shocks);
      error = Math.max(error, outcome.error);
      continue;
    }
    const offenders = offendingCells(outcome.shocks, outcome.witness).map((place) => names.describe(cells[place]));
    findings.problems.add({
      reason:
        `The matrix is not positive semidefinite: a weighted sum of ${listSome(offenders, CELLS_NAMED)} ` +
        'would have a negative variance.',
      fix: 'Check the covariances among these cells. An absent pair counts as zero, and figures need 5 digits.',
    });
  }
  findings.problems.throwIfAny();
  if (error > NOTICEABLE_ERROR) {
    findings.warnings.push(
      'The covariance matrix is singular, and rounding has left it not quite positive semidefinite. ' +
        `Its correlations were moved by about ${error.toPrecision(1)} to mend that.`,
    );
  }
  return builder.finish(whole.first.some((cell, pair) => names.unitOf(cell) !== names.unitOf(whole.second[pair])));
}

/** Reads a covariance file and factors it. The variances stay those of the dataset, where it has any. */
export async function addCovarianceFile(
  file: SourceFile,
  assembly: Assembly,
  settings: ReadingSettings,
  warnings: string[],
): Promise<Assembly> {
  const findings = { problems: new ProblemList(file.name), warnings };
  const names = new CellNames(assembly);
  const entries = await readEntries(file, names, settings, findings);

  const unitCount = assembly.units.length;
  const deviations = new Float64Array(names.count);
  assembly.variables.forEach((variable, index) => deviations.set(variable.deviations, index * unitCount));
  const isCertain = assembly.variables.map((variable) => variable.deviations.every((deviation) => deviation === 0));
  takeVariances(entries, deviations, isCertain, names, findings.problems);
  const correlations = toCorrelations(entries, deviations, names, findings.problems);
  findings.problems.throwIfAny();

  const variables = assembly.variables.map((variable, index) => ({
    ...variable,
    deviations: deviations.slice(index * unitCount, (index + 1) * unitCount),
  }));
  const isIndependent = correlations.values.length === 0;
  if (isIndependent) warnings.push(`${file.name} correlates no two cells, so they are all independent.`);
  const covariance = isIndependent ? null : factorAll(file.name, correlations, deviations, names, findings);
  return { ...assembly, variables, covariance };
}
