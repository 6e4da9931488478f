// A run's warnings are plain sentences, written for whoever ran it. A report's reader needs only some, and no flags.
import { flagOf } from '../dataset/setting.ts';
import { plural } from '../dataset/wording.ts';
import { FAILED, MISSING } from '../measures/score.ts';
import { SETTING_KEYS, SETTINGS } from '../study/all-settings.ts';
import type { ScoreSheet } from './score-sheet.ts';

/** These only tell how the run was read or set up. Any other warning is taken to bear on the result. */
const MERE_NOTES = [
  /^No noise is given/,
  /^Columns (chosen by position|with no role)/,
  /^No column names the units/,
  /^The units are named by column (?!.*holds numbers)/,
  /^(Cost|Revenue) efficiency needs every/,
  /^--[\w-]+ (has no effect|gives the noise)/,
  /^--rts \w+ does not apply/,
];

const QUOTED = /"[^"]*"/g;
const SENTENCE = /(?:"[^"]*"|[^])+?(?:\.(?=\s)|$)/g;
const FLAG = /(^|[\s(])--[a-z]/;
/** In characters. A warning may list hundreds of units, which the part for the analyst has in full. */
const LONGEST_SENTENCE = 300;
/** It may start with the name of a reference file. */
const SOURCE = /^\S+\.\w+: /;

export function sortWarnings(all: readonly string[]): { warnings: string[]; notes: string[] } {
  const isNote = (text: string): boolean => MERE_NOTES.some((note) => note.test(text.replace(SOURCE, '')));
  return { warnings: all.filter((text) => !isNote(text)), notes: all.filter(isNote) };
}

function labelOf(flag: string): string {
  const key = SETTING_KEYS.find((one) => flagOf(one) === flag);
  return key ? `The setting “${SETTINGS[key].label}”` : flag;
}

function shortened(sentence: string): string {
  if (sentence.length <= LONGEST_SENTENCE) return sentence;
  const start = sentence.slice(0, LONGEST_SENTENCE);
  const lastItem = start.includes('; ') ? start.lastIndexOf('; ') : start.lastIndexOf(', ');
  return `${lastItem > 0 ? start.slice(0, lastItem) : start} …`;
}

/** With words for a flag that it opens on, and without the sentences that have others, which tell what to run instead. */
function forTheReader(warning: string): string {
  const [first = '', ...others] = warning.replace(/^--[\w-]+/, labelOf).match(SENTENCE) ?? [];
  const advice = others.findIndex((sentence) => FLAG.test(sentence.replace(QUOTED, '')));
  return [first, ...others.slice(0, advice < 0 ? undefined : advice)].map(shortened).join('');
}

/** What a reader must know before the findings. */
export function cautionsOf(sheet: ScoreSheet): string[] {
  const unsolved = sheet.count(FAILED) + sheet.count(MISSING);
  return [
    ...(unsolved > 0 ? [`${plural(unsolved, 'score')} could not be computed, and the findings do without.`] : []),
    ...sortWarnings(sheet.header.warnings).warnings.map(forTheReader),
  ];
}
