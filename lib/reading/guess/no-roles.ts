import { InputError, refusal } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import type { LocatedTable } from '../layout/locate.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { offerPanel } from '../rows/repeats.ts';
import { listNames, plural } from '../../dataset/wording.ts';
import { suggestCommand } from './command.ts';
import { surveyTable } from './survey.ts';

const MOST_LISTED = 200;

/** Says that no column has a role, with a command that gives them one where the headers tell. */
export async function noRolesError(
  file: SourceFile,
  located: LocatedTable,
  settings: ReadingSettings,
): Promise<InputError> {
  const { table, headers, hasHeader } = located;
  if (!hasHeader) {
    const reason = `With --no-header, none of the ${plural(headers.length, 'column')} has a role.`;
    return refusal(file.name, { reason, fix: 'Give their positions with --inputs and --outputs, counted from 1.' });
  }
  const reason = 'No column is marked as an input or an output.';
  const fix = 'Head the columns "input:name" and "output:name", or name them with --inputs and --outputs.';
  const lines = [`${file.name}: ${reason} The columns are ${listNames(headers.filter(Boolean), MOST_LISTED)}.`, fix];

  const guesses = await surveyTable(located);
  const command = suggestCommand(file.path ?? file.name, guesses, { ...settings, sheet: table.sheet });
  const unknown = guesses.flatMap(({ role, header, priceOf }) =>
    header && (role === 'unknown' || (role === 'price' && priceOf === undefined)) ? header : [],
  );
  if (command) lines.push('The headers suggest this. Check it first:', `  ${command}`);
  const period = guesses.find(({ role }) => role === 'period');
  if (command && period && (settings.period ?? settings.time) === undefined)
    lines.push(`The units repeat. ${offerPanel(period.header)}`);
  if (command && unknown.length > 0) lines.push(`They do not tell the role of ${listNames(unknown, 30)}.`);
  return new InputError(lines.join('\n'), [{ reason, fix }]);
}
