import { InputError, refusal } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import { findTable, type FoundTable } from '../layout/find-table.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { listNames, plural, shellWord } from '../../dataset/wording.ts';
import { suggestCommand } from './command.ts';
import type { ColumnGuess } from './roles.ts';
import { surveyTable } from './survey.ts';

const MOST_LISTED = 200;

const ROLES_TOLD = { input: 'inputs', output: 'outputs', bad: 'bads' };

/** What the headers tell and what they do not. With a side missing there is no command. */
function describeGuess(path: string, guesses: readonly ColumnGuess[], settings: ReadingSettings): string[] {
  const headersOf = (test: (guess: ColumnGuess) => boolean): string[] =>
    guesses.filter(test).flatMap(({ header }) => header || []);
  const command = suggestCommand(path, guesses, settings);
  const known = Object.entries(ROLES_TOLD).flatMap(([wanted, noun]) => {
    const names = headersOf(({ role }) => role === wanted);
    return names.length > 0 ? `as ${noun} ${listNames(names)}` : [];
  });
  if (known.length === 0) return [];
  const [period] =
    (settings.period ?? settings.time) === undefined ? headersOf(({ role }) => role === 'period').map(shellWord) : [];
  const undecided = headersOf(({ role, priceOf }) => role === 'unknown' || (role === 'price' && priceOf === undefined));
  return [
    command ? `The headers suggest this. Check it first:\n  ${command}` : `The headers suggest ${known.join('; ')}.`,
    period &&
      `The units repeat: --time ${period} scores each period. To average them instead, and take their spread as noise, give --period ${period}.`,
    undecided.length > 0 && `Undecided: the headers do not tell the role of ${listNames(undecided, 30)}.`,
  ].filter((line) => typeof line === 'string');
}

/** Says that no column has a role, with a command that gives them one where the headers tell. */
export async function noRolesError(
  file: SourceFile,
  located: FoundTable,
  settings: ReadingSettings,
): Promise<InputError> {
  const { headers, hasHeader, offer } = located;
  if (!hasHeader) {
    const reason = `With --no-header, none of the ${plural(headers.length, 'column')} has a role.`;
    return refusal(file.name, { reason, fix: 'Give their positions with --inputs and --outputs, counted from 1.' });
  }
  const reason = 'No column is marked as an input or an output.';
  const fix = 'Head the columns "input:name" and "output:name", or name them with --inputs and --outputs.';
  const lines = [`${file.name}: ${reason} The columns are ${listNames(headers.filter(Boolean), MOST_LISTED)}.`, fix];

  const offered = { ...settings, ...offer?.settings };
  const meant = offer ? await findTable(file, offered) : located;
  const sheet = meant.table.sheet ?? offered.sheet;
  lines.push(...describeGuess(file.path ?? file.name, await surveyTable(meant), { ...offered, sheet }));
  return new InputError(lines.join('\n'), [{ reason, fix }]);
}
