import { namesPeriods, namesUnits } from '../guess/vocabulary.ts';
import { labelOf, type Column } from '../layout/columns.ts';
import type { Layout } from '../layout/layout.ts';
import { holdsText, isDistinct } from '../layout/sample.ts';
import { quote, shellWord } from '../../dataset/wording.ts';

export function offerPanel(column: string): string {
  const word = shellWord(column);
  return `Give --time ${word} to score each period and the change between them, or --period ${word} to average the periods and take their spread as noise.`;
}

/** What to do about a repeated unit. A spare column that tells the rows apart is the likely cause, and is named. */
export function adviseOnRepeats({ period, spare, sample }: Layout, unit: Column): string {
  const partsRows = (columns: (Column | null)[]): boolean =>
    isDistinct(
      columns.flatMap((column) => column?.position ?? []),
      sample,
    );
  const headed = spare.filter(({ header }) => header !== '');
  const times = period ? undefined : headed.find((column) => namesPeriods(column.header) && partsRows([unit, column]));
  if (times) return `${offerPanel(times.header)} Or else rename or remove one.`;

  const labels = headed.filter(({ header, position }) => namesUnits(header) || holdsText(position, sample));
  const names = partsRows([unit, period]) ? undefined : labels.find((column) => partsRows([column, period]));
  const choice = `The units are named by column ${quote(labelOf(unit))}: for another, give --unit`;
  const naming = names ? `${choice} ${shellWord(names.header)}` : choice;
  return period
    ? `Keep one row for each unit and period. ${naming}.`
    : `Rename or remove one. ${naming}. With no names give --number-units, and for repeated observations --time, which scores each period, or --period, which averages them.`;
}
