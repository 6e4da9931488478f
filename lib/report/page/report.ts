import type { ResultRow } from '../../study/result.ts';
import type { Changes } from '../changes.ts';
import { levelsByInterest } from '../emphasis.ts';
import { Digest } from '../evidence/digest.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import { titleOf } from '../statements.ts';
import { bodyOf } from './body.ts';
import { collect } from '../../dataset/collect.ts';
import { type Block, blockId } from './data.ts';
import { describeRun } from './describe-run.ts';
import { Details } from './details.ts';
import { Outline } from './outline.ts';
import type { Run } from './sections/run.ts';

/** What keeps a page quick to open and small enough to send. */
export interface PageLimits {
  readonly scores: number;
  readonly detailCharacters: number;
}

const PAGE_LIMITS: PageLimits = { scores: 2_500_000, detailCharacters: 32_000_000 };

/** A report without the document around it: what `mountReport` brings to life. */
export interface Report {
  /** Plain text. */
  readonly title: string;
  readonly markup: string;
  blocks(): Iterable<Block>;
}

export interface ReportDraft {
  /** Takes the rows that were last added to the sheet. */
  add(rows: readonly ResultRow[]): void;
  finish(changes: Changes | null): Report;
}

function alphasThatFit({ levels, units, header, columns }: ScoreSheet, mostScores: number): (number | null)[] {
  const scoresPerLevel = Math.max(1, units.length * columns.filter(({ alpha }) => alpha === levels[0]).length);
  const kept = levelsByInterest(levels, header.calibration).slice(
    0,
    Math.max(1, Math.floor(mostScores / scoresPerLevel)),
  );
  return levels.filter((alpha) => kept.includes(alpha));
}

function* blocksOf({ sheet, outline, details, digest, keptAlphas }: Run): Generator<Block> {
  yield ['data', JSON.stringify(outline.data)];
  for (const [column, { measure, alpha }] of sheet.columns.entries()) {
    if (alpha !== null && !keptAlphas.includes(alpha)) continue;
    yield [blockId('scores', measure, alpha), JSON.stringify(sheet.units.map(({ scores }) => scores[column]))];
    const said = digest.remarks.of(column);
    if (said) yield [blockId('remarks', measure, alpha), JSON.stringify(said)];
  }
  yield* details.blocks();
}

export function draftReport(sheet: ScoreSheet, limits = PAGE_LIMITS): ReportDraft {
  const digest = Digest.of(sheet);
  const details = new Details(sheet, digest.measures, limits.detailCharacters);
  return {
    add(rows) {
      const position = sheet.units.length - 1;
      details.add(position, rows);
      digest.add(rows, sheet.units[position]);
    },
    finish(changes) {
      const outline = new Outline(describeRun(sheet, digest, details.peers));
      const byPeriod = collect(sheet.units, ({ period }) => period);
      const keptAlphas = alphasThatFit(sheet, limits.scores);
      const run: Run = { sheet, outline, details, digest, byPeriod, latest: digest.latest(), keptAlphas };
      return { title: titleOf(sheet.header), markup: bodyOf(run, changes).markup, blocks: () => blocksOf(run) };
    },
  };
}
