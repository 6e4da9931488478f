import { comparisonFiles } from '../../report/agreement/files.ts';
import { compareModels } from '../../report/agreement/runs.ts';
import { comparisonMarkup } from '../../report/agreement/section.ts';
import { ScoreSheet } from '../../report/score-sheet.ts';
import { refusalOf, type Refusal } from '../job.ts';
import type { Finished } from './run.ts';

export interface Comparison {
  readonly markup: string;
  /** The files of `ccdea compare --out`. */
  readonly downloads: ReadonlyMap<string, Blob>;
}

function sheetOf({ header, units }: Finished['scores']): ScoreSheet {
  const sheet = new ScoreSheet(header);
  for (const unit of units) sheet.units.push(unit);
  return sheet;
}

/** Does what `ccdea compare` does. */
export function compare(runs: ReadonlyMap<string, Finished['scores']>): Comparison | Refusal {
  try {
    const agreement = compareModels(Array.from(runs, ([name, scores]) => ({ name, sheet: sheetOf(scores) })));
    const files = Object.entries(comparisonFiles(agreement));
    return {
      markup: comparisonMarkup(agreement),
      downloads: new Map(files.map(([name, text]) => [name, new Blob([text])])),
    };
  } catch (error) {
    return refusalOf(error);
  }
}
