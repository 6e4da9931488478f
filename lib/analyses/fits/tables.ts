import { formatPercent } from '../../dataset/figures.ts';
import { findingTable, type Cell, type Column, type FindingTable } from '../tables.ts';
import type { ConvergedFit, Fit } from './fit.ts';
import { formatP } from './words.ts';

export function fitsTable(fits: readonly Fit[]): FindingTable {
  const ifConverged =
    (read: (fit: ConvergedFit) => Cell | undefined): Column<Fit>['cell'] =>
    (fit) =>
      fit.converged ? read(fit) : null;
  const anyHas = (field: keyof ConvergedFit): boolean => fits.some((fit) => field in fit);
  return findingTable('Fits', fits, [
    { name: 'measure', heading: 'Measure', cell: ({ measure }) => measure },
    { name: 'observations', cell: ({ observations }) => observations },
    { name: 'outcome', cell: (fit) => (fit.converged ? (fit.edge ?? 'interior') : 'failed') },
    { name: 'log-likelihood', cell: ifConverged(({ logLikelihood }) => logLikelihood) },
    { heading: 'Log-likelihood', cell: (fit) => (fit.converged ? fit.logLikelihood.toFixed(3) : 'failed') },
    { name: 'sigma-u', heading: 'σᵤ', cell: ifConverged(({ sigmaU }) => sigmaU) },
    { name: 'sigma-v', heading: 'σᵥ', cell: ifConverged(({ sigmaV }) => sigmaV) },
    { name: 'noise-share', cell: ifConverged(({ noiseShare }) => noiseShare) },
    { heading: 'Noise', cell: ifConverged(({ noiseShare }) => formatPercent(noiseShare)) },
    { name: 'skewness', cell: ifConverged(({ skewness }) => skewness) },
    { name: 'likelihood-ratio', heading: 'Likelihood ratio', cell: ifConverged(({ test }) => test.statistic) },
    { name: 'p-value', cell: ifConverged(({ test }) => test.pValue) },
    { heading: 'p', cell: ifConverged(({ test }) => formatP(test.pValue)) },
    anyHas('returnsToScale') && { name: 'returns-to-scale', cell: ifConverged(({ returnsToScale }) => returnsToScale) },
    anyHas('wrongSlopes') && {
      name: 'wrong-slopes',
      cell: ifConverged(({ wrongSlopes }) => wrongSlopes?.observations),
    },
    anyHas('sumOfSquares') && { name: 'sum-of-squares', cell: ifConverged(({ sumOfSquares }) => sumOfSquares) },
    anyHas('lowerBound') && { name: 'lower-bound', cell: ifConverged(({ lowerBound }) => lowerBound) },
  ]);
}

export function coefficientsTable(fits: readonly Fit[]): FindingTable {
  const items = fits.flatMap((fit) =>
    fit.converged ? fit.coefficients.map((one) => ({ ...one, measure: fit.measure })) : [],
  );
  return findingTable('Coefficients of the fits', items, [
    { name: 'measure', cell: ({ measure }) => measure },
    { name: 'part', cell: ({ part }) => part },
    { name: 'name', cell: ({ name }) => name },
    { heading: 'Term', cell: ({ name, part }) => (part === 'frontier' ? name : `inefficiency: ${name}`) },
    fits.length > 1 && { heading: 'Measure', cell: ({ measure }) => measure },
    { name: 'estimate', heading: 'Coefficient', cell: ({ estimate }) => estimate },
    { name: 'standard-error', heading: 'Standard error', cell: ({ standardError }) => standardError },
  ]);
}
