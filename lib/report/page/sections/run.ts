import type { Standing } from '../../../questions/findings/evidence.ts';
import type { Digest, Latest } from '../../evidence/digest.ts';
import { isScore } from '../../../measures/score.ts';
import type { ScoreSheet, UnitScores } from '../../score-sheet.ts';
import type { Level, PageMeasure } from '../data.ts';
import type { Details } from '../details.ts';
import { type Content, type Html, html } from '../html.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import type { Outline } from '../outline.ts';
import { inPeriod } from '../phrases.ts';

/** All that the sections are written from. */
export interface Run {
  readonly sheet: ScoreSheet;
  readonly outline: Outline;
  readonly details: Details;
  readonly digest: Digest;
  readonly byPeriod: ReadonlyMap<string | undefined, readonly UnitScores[]>;
  readonly latest: Latest;
  /** The risk levels whose scores are in the page. */
  readonly keptAlphas: readonly (number | null)[];
}

/** For the script to draw in. */
export function placeFor(view: string): Html {
  return html`<div id="${view}-view" data-view="${view}"></div>`;
}

/** Content for each level, of which the script shows the chosen one. */
export function atEachLevel({ outline }: Run, contentAt: (level: Level) => Content): Content {
  return outline.data.levels.map(
    (level) =>
      html`<div data-level="${String(level.alpha)}" ${level !== outline.firstLevel && 'hidden'}>${contentAt(level)}</div>`,
  );
}

/** " in 2023 at a risk of 5%". */
export function whenOf({ latest }: Run, measure: PageMeasure, level: Level): Content {
  return [inPeriod(latest.period), levelFor(measure, level).phrase];
}

export function standingIn(run: Run, { name }: PageMeasure, { alpha }: Level, units = run.latest.units): Standing {
  return run.digest.standingOn(name, alpha, units);
}

export function scoresIn(
  { sheet }: Run,
  { name }: PageMeasure,
  { alpha }: Level,
  units: readonly UnitScores[],
): number[] {
  return units.map((entry) => sheet.scoreOf(entry, name, alpha)).filter(isScore);
}
