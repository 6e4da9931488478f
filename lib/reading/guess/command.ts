import type { Role } from '../../dataset/dataset.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { shellWord } from '../../dataset/wording.ts';
import type { ColumnGuess, ColumnRole } from './roles.ts';

function listOf(names: readonly string[]): string {
  return names.map((name) => (name.includes(',') ? `"${name}"` : name)).join(',');
}

/**
 * The command that gives the columns their guessed roles, with the settings for reading that were already given.
 * Undefined unless there is an input and an output.
 */
export function suggestCommand(
  path: string,
  guesses: readonly ColumnGuess[],
  given: ReadingSettings,
): string | undefined {
  const having = (role: ColumnRole): ColumnGuess[] => guesses.filter((guess) => guess.role === role);
  if (having('input').length === 0 || having('output').length === 0) return undefined;
  const nameOf = ({ header, position }: ColumnGuess): string => {
    const isOwn = header !== '' && guesses.filter((other) => other.header === header).length === 1;
    return isOwn && !header.includes('"') ? header : String(position + 1);
  };
  const pricesOf = (role: Role): string | undefined => {
    const prices = having(role).flatMap(({ position }) => guesses.find(({ priceOf }) => priceOf === position) ?? []);
    return prices.length === having(role).length ? listOf(prices.map(({ header }) => header)) : undefined;
  };

  const [[unit], [period]] = [having('unit'), having('period')];
  const first = guesses.find(({ role }) => role !== 'ignored');
  const isNamed = given.unit !== undefined || given.period !== undefined || given.time !== undefined;
  const numbersUnits = given.numberUnits || (!unit && !isNamed && first?.role !== 'input' && first?.role !== 'output');
  const flags = {
    sheet: given.sheet,
    inputs: listOf(having('input').map(nameOf)),
    outputs: listOf(having('output').map(nameOf)),
    bads: listOf(having('bad').map(nameOf)),
    'input-prices': pricesOf('input'),
    'output-prices': pricesOf('output'),
    unit: given.unit ?? (unit && unit.position > 0 && !numbersUnits ? nameOf(unit) : undefined),
    period: given.period,
    time: given.time ?? (period && !numbersUnits && given.period === undefined ? nameOf(period) : undefined),
    group: given.group,
    encoding: given.encoding,
    decimal: given.decimal,
  };
  const words = Object.entries(flags).flatMap(([flag, value]) => (value ? [`--${flag}`, String(value)] : []));
  const switches = [numbersUnits ? '--number-units' : [], given.skipIncomplete ? '--skip-incomplete' : []].flat();
  return ['ccdea', 'solve', path.replace(/^-/, './-'), ...words, ...switches].map(shellWord).join(' ');
}
