import { flagOf } from '../../dataset/setting.ts';
import { FIELDS } from './fields.ts';

const LABELS = new Map([
  ...Object.entries(FIELDS).map(([key, { label }]) => [flagOf(key), label] as const),
  ['--reference', 'Reference file'],
]);

/** Advice that would make no sense with only its flags renamed. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/^Head the columns "input:name".*/, 'Choose “Input” and “Output” in the menus above the columns.'],
  [/^Head each (\w+) ".*/, 'Choose at least one $1 in the menus above the columns.'],
  [/^Give their positions with.*/, 'Choose “Input” and “Output” in the menus above the columns.'],
  [/^With --no-header, none/, 'None'],
  [/^Give --no-header, and.*/, 'If the file starts with its figures, tick --no-header.'],
  [/^Give --time (.+) to score each period.*/, 'Give $1 the role --time, or else rename or remove one.'],
  [/for another, give --unit.*/, 'if that is wrong, give another column the role --unit.'],
  [/^Give (--\w+) the column that holds them/, 'Give the column that holds them the role $1'],
  [/To read it so, give --time .*/, 'To read it so, choose that “Layout”.'],
  [/give --time-order with the periods from first to last/, 'list them from first to last in --time-order'],
  [
    /^--number-units numbers the units, but .* needs names.*/,
    'Periods need names to join a unit’s rows. Give a column the role --unit.',
  ],
  [/give its encoding with --encoding/, 'give its --encoding under “How the file is read”'],
  [/, or leave such units out with --skip-incomplete/, ', or leave such units out'],
  [/\b[Gg]ive (--(?:rts|sbm-rts|frontier|decimal|draws)) /, 'Set $1 to '],
];

/** Whether a note of the command's tells only what the workbench's controls already show. */
export function isShownAlready(note: string): boolean {
  return /^(Columns with no role|Columns chosen by position|No noise is given|Corrected \d+ cell|Left out \S+ \w+ by choice)/.test(
    note,
  );
}

/** The command's message, with the workbench's controls in place of flags. What it quotes of the user's stays. */
export function plainly(message: string): string {
  return REWRITES.reduce((text, [pattern, words]) => text.replace(pattern, words), message)
    .replace(/(?<=[,;] (?:or )?)Set --/, 'set --')
    .replace(/"[^"]*"|--[a-z][a-z-]*/g, (found) => (LABELS.has(found) ? `“${LABELS.get(found)}”` : found));
}
