import { findingsOf } from '../../questions/findings.ts';
import type { Evidence } from '../../questions/findings/evidence.ts';
import { plainText } from '../../questions/findings/prose.ts';
import { cautionsOf } from '../cautions.ts';
import { methodsOf } from '../methods.ts';
import type { ScoreSheet } from '../score-sheet.ts';

/** The page's findings at its first level, as topics and their text. */
export function findingLines(sheet: ScoreSheet, evidence: Evidence): string[][] {
  const { claims, figures, points } = findingsOf(evidence);
  return [
    ['In short', claims.map(plainText).join(' ')],
    ...figures.map(({ label, value, note, beside }) => [
      label,
      `${value} (${plainText(note)})${beside ? `. ${beside.label}: ${beside.value}` : ''}`,
    ]),
    ...cautionsOf(sheet).map((caution) => ['Read with care', caution]),
    ...points.map(({ heading, text }) => [heading, plainText(text)]),
    ['Methods, for a paper', methodsOf(sheet)],
  ];
}
