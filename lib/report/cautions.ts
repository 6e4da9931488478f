// A run's warnings are plain sentences, written for whoever ran it. A report's reader needs only some, and no flags.
import { plural } from '../dataset/wording.ts';
import { FAILED, MISSING } from '../measures/score.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ScoreSheet } from './score-sheet.ts';

const NO_NOISE = /^No noise is given/;

/** These only tell how the run was read or set up. Any other warning is taken to bear on the result. */
const MERE_NOTES = [
  NO_NOISE,
  /^Columns (chosen by position|with no role)/,
  /^No column names the units/,
  /^The units are named by column (?!.*holds numbers)/,
  /^(Cost|Revenue) efficiency needs every/,
  /^--[\w-]+ (has no effect|gives the noise)/,
  /^--rts \w+ does not apply/,
];

const QUOTED = /"[^"]*"/g;
const SENTENCE = /(?:"[^"]*"|[^])+?(?:\.(?=\s)|$)/g;
const FLAG = /(^|\s)--[a-z]/;
/** It may start with the name of a reference file. */
const SOURCE = /^\S+\.\w+: /;

/** The results of every release tell it in this way. */
export function hasNoise({ warnings }: ResultsHeader): boolean {
  return !warnings.some((warning) => NO_NOISE.test(warning));
}

export function sortWarnings(all: readonly string[]): { warnings: string[]; notes: string[] } {
  const isNote = (text: string): boolean => MERE_NOTES.some((note) => note.test(text.replace(SOURCE, '')));
  return { warnings: all.filter((text) => !isNote(text)), notes: all.filter(isNote) };
}

/** Up to its first sentence with a flag, which tells what to run instead. */
function forTheReader(warning: string): string {
  const sentences = warning.match(SENTENCE) ?? [];
  const advice = sentences.findIndex((sentence) => FLAG.test(sentence.replace(QUOTED, '')));
  return sentences.slice(0, advice < 0 ? undefined : advice).join('');
}

/** What a reader must know before the findings. */
export function cautionsOf(sheet: ScoreSheet): string[] {
  const unsolved = sheet.count(FAILED) + sheet.count(MISSING);
  const told = sortWarnings(sheet.header.warnings).warnings.map(forTheReader);
  const untold = told.filter((warning) => warning === '').length;
  return [
    unsolved > 0 && `${plural(unsolved, 'score')} could not be computed, and the findings do without.`,
    ...told,
    untold > 0 && `The method has ${plural(untold, 'warning')}, which the analyst should read.`,
  ].filter((caution) => caution !== false && caution !== '') as string[];
}
