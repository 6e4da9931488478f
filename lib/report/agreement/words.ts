import { findingTable, type Column, type FindingTable } from '../../analyses/tables.ts';
import { formatCount, observationName, plural } from '../../dataset/wording.ts';
import { formatScore } from '../../measures/score.ts';
import type { Agreement, Compared } from './agreement.ts';

const CLOSE = 0.8;
const LOOSE = 0.5;

export function formatCorrelation(correlation: number | null): string {
  return correlation === null ? 'none' : correlation.toFixed(2);
}

function verdictOn({ correlations }: Agreement): string {
  const found = correlations.flatMap(({ correlation }) => correlation ?? []);
  if (found.length === 0) return 'The rankings cannot be compared, as a model ranks no unit above another.';
  const [least, most] = [Math.min(...found), Math.max(...found)];
  const figures = [...new Set([least, most].map(formatCorrelation))].join(' to ');
  const subject = found.length < correlations.length ? 'The models that tell the units apart' : 'The models';
  const verdict =
    least >= CLOSE
      ? 'rank the units much alike'
      : least >= LOOSE
        ? 'agree in part on the order'
        : 'do not all agree on the order';
  return `${subject} ${verdict}: their rank correlation is ${figures}, where 1 is the same order and 0 is no link.`;
}

export function describeAgreement(agreement: Agreement): string[] {
  const { observations, widest, combine, floor } = agreement;
  const incomplete = observations.filter(({ ranks }) => ranks === null).length;
  if (incomplete === observations.length) return ['No unit has a score from every model, so they cannot be compared.'];
  const names = widest.map((at) => observationName(observations[at]));
  return [
    verdictOn(agreement),
    names.length > 0 && `They differ most on ${names.join(', ')}.`,
    observations[0].period !== undefined && 'The periods are ranked together.',
    incomplete > 0 &&
      `Left out of the ranks${combine ? ' and the combined score' : ''}, for want of a score from some model: ${plural(incomplete, 'observation')}.`,
    combine && `The combined score is the ${combine} of a unit’s scores${floor ? `, and at least ${floor}` : ''}.`,
  ].filter((sentence) => typeof sentence === 'string');
}

export function correlationTable({ models, correlations }: Agreement): FindingTable {
  return findingTable('Rank correlations', correlations, [
    { heading: 'Models', cell: (pair) => pair.models.map((model) => models[model].label).join(' and ') },
    { heading: 'Rank correlation', cell: ({ correlation }) => formatCorrelation(correlation) },
  ]);
}

function shownScore({ scores, ranks }: Compared, model: number): string {
  const score = scores[model];
  return score === null ? '–' : `${formatScore(score)}${ranks ? ` (${formatCount(ranks[model])})` : ''}`;
}

export function observationTable(agreement: Agreement, caption: string, shown: readonly Compared[]): FindingTable {
  const { models, combine, observations } = agreement;
  return findingTable(`${caption}, with ranks in brackets`, shown, [
    { heading: 'Unit', cell: observationName },
    { name: 'unit', cell: ({ unit }) => unit },
    observations.some(({ period }) => period !== undefined) && { name: 'period', cell: ({ period }) => period },
    ...models.flatMap(({ label }, model): Column<Compared>[] => [
      { heading: label, cell: (one) => shownScore(one, model) },
      { name: label, cell: ({ scores }) => scores[model] },
      { name: `rank in ${label}`, cell: ({ ranks }) => ranks?.[model] },
    ]),
    combine && { name: 'combined', cell: ({ combined }) => combined },
    combine && {
      heading: 'Combined',
      cell: ({ combined }) => (typeof combined === 'number' ? formatScore(combined) : '–'),
    },
  ]);
}

export function widestTable(agreement: Agreement): FindingTable {
  const { observations, widest } = agreement;
  return observationTable(
    agreement,
    'Where they differ most',
    widest.map((at) => observations[at]),
  );
}
