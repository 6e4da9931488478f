import type { Findings, Problem } from '../../dataset/errors.ts';
import { remedy } from '../remedies.ts';
import type { Separator } from '../tables/table.ts';
import { quote } from '../../dataset/wording.ts';
import type { NumberColumn, Sighting } from './column.ts';

function readingsOf({ text }: Sighting): { asWhole: string; asFraction: string } {
  const [, whole, rest] = /(\d+)\D(\d+)/.exec(text.normalize('NFKC')) ?? [];
  return { asWhole: `${whole}${rest}`, asFraction: `${whole} and ${Number(rest)} thousandths` };
}

function twoReadings(sighting: Sighting): string {
  const { asWhole, asFraction } = readingsOf(sighting);
  return `${quote(sighting.text)} could be ${asWhole} or ${asFraction}`;
}

function askForMark(column: NumberColumn, doubt: Sighting): Problem {
  const { asWhole, asFraction } = readingsOf(doubt);
  const [own, other] = doubt === column.doubts.comma ? (['comma', 'point'] as const) : (['point', 'comma'] as const);
  return {
    row: doubt.row,
    unit: doubt.unit,
    column: column.header,
    value: doubt.text,
    reason: `${twoReadings(doubt)}, and nothing else in the file tells which.`,
    fix: 'Say which is the decimal mark: --decimal point or --decimal comma.',
    question: `What does ${quote(doubt.text)} mean?`,
    remedies: [remedy(`${asWhole}, a whole number`, { decimal: other }), remedy(asFraction, { decimal: own })],
  };
}

/** With nothing to go by, a comma is always in doubt. A point is, where there is a sign of continental spelling. */
function doubtOf(column: NumberColumn, separator: Separator | undefined, marksDiffer: boolean): Sighting | undefined {
  const pointIsInDoubt =
    marksDiffer || separator === 'semicolon' || (separator !== 'comma' && column.mixesWholeNumbers);
  return column.doubts.comma ?? (pointIsInDoubt ? column.doubts.point : undefined);
}

function checkPercentages(column: NumberColumn, { problems }: Findings): void {
  if (column.percentages === 0 || column.percentages >= column.values.filter((value) => value > 0).length) return;
  const reason = 'Some cells have a per cent sign and others have none.';
  problems.add({ column: column.header, reason, fix: 'Write them all in one way.' });
}

/** Decides cells like 1,234 by their own column, or else by the other columns. Failing that, asks once for them all. */
export function settleNumbers(
  columns: readonly NumberColumn[],
  separator: Separator | undefined,
  findings: Findings,
): void {
  const marks = new Set(columns.flatMap((column) => column.mark ?? []));
  let question: Problem | undefined;
  for (const column of columns) {
    checkPercentages(column, findings);
    const mark = column.mark ?? (marks.size === 1 ? [...marks][0] : null);
    if (mark) {
      column.settle(mark);
      continue;
    }
    const doubt = doubtOf(column, separator, marks.size > 1);
    const { point } = column.doubts;
    if (doubt) {
      question ??= askForMark(column, doubt);
    } else if (point && column.mixesWholeNumbers) {
      findings.warnings.push(
        `In column ${quote(column.header)}, ${twoReadings(point)}. ` +
          'The point was read as the decimal mark; if it separates thousands, give --decimal comma.',
      );
    }
  }
  if (question) findings.problems.add(question);
}
