import { csvLineWriter } from '../csv.ts';
import { plainPage } from '../page/page.ts';
import type { Agreement } from './agreement.ts';
import { comparisonMarkup } from './section.ts';
import { observationTable } from './words.ts';

export const COMPARISON_PAGE = 'comparison.html';

export function comparisonCsv(agreement: Agreement, forTerminal: boolean): string {
  const { columns, lines } = observationTable(agreement, 'Scores', agreement.observations).filed;
  return [columns, ...lines].map(csvLineWriter(forTerminal)).join('');
}

/** The text of each, by its name. */
export function comparisonFiles(agreement: Agreement): Record<string, string> {
  return {
    [COMPARISON_PAGE]: plainPage('Do the models agree?', comparisonMarkup(agreement)),
    'comparison.csv': comparisonCsv(agreement, false),
  };
}
