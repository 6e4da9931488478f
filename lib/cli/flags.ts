import { type Command, InvalidArgumentError, Option } from 'commander';
import { flagOf, TOPICS, type Topic } from '../dataset/setting.ts';
import { isSettingKey, keysOn, SETTINGS, type SettingKey, type Settings } from '../study/all-settings.ts';

export const DATASET_FILE = 'the dataset: CSV, TSV, text, .xlsx, .xls, .ods, .dta or JSON; or a saved study';

const FORMATS = ['table', 'json', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

/** Settings are kept as typed: the settings schema reads and validates them. */
export type SettingFlags = { [Key in keyof Settings]?: string | boolean } & {
  settings?: string;
  covariance?: string;
  reference?: string;
};

export interface OutputFlags {
  format: Format;
  out?: string;
}

export type SolveFlags = SettingFlags & OutputFlags & { threads?: number };

export type VerifyFlags = Omit<SettingFlags, 'draws' | 'seed'> & { format: Format; draws: number; seed: number };

const FILE_FLAGS: Partial<Record<Topic, [usage: string, meaning: string]>> = {
  model: ['--settings <file>', 'Settings as JSON. Flags override them.'],
  frontier: ['--reference <file>', 'Score against the units of this file.'],
  risk: ['--covariance <file>', 'Covariances between cells.'],
};

/** A list that is given twice continues, rather than losing its first part. */
function continueList(separator = ','): (value: string, earlier?: string) => string {
  return (value, earlier) => (earlier === undefined ? value : `${earlier}${separator}${value}`);
}

function optionOf(key: SettingKey): Option {
  const { label, help, argument, separator, options, default: usual } = SETTINGS[key];
  const hints = [options && Object.keys(options).join(', '), argument && usual !== undefined && `default: ${usual}`];
  const hint = hints.filter(Boolean).join('; ');
  const usage = argument ? `${flagOf(key)} <${argument}>` : flagOf(key);
  const option = new Option(usage, `${label}. ${help}${hint && ` (${hint})`}`);
  // Commander would take --no-header for the negation of a setting `header`.
  option.negate = false;
  return argument === 'list' || separator ? option.argParser(continueList(separator)) : option;
}

function parseThreads(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 999.');
  return Number(text);
}

/** A flag for every setting, with `--settings` and the companion files. A command may have draws of its own. */
export function addSettingFlags(command: Command, { ownDraws = false } = {}): Command {
  for (const topic of Object.keys(TOPICS) as Topic[]) {
    command.optionsGroup(`${TOPICS[topic]}:`);
    const keys = keysOn(topic).filter((key) => !(ownDraws && (key === 'draws' || key === 'seed')));
    for (const key of keys) command.addOption(optionOf(key));
    if (FILE_FLAGS[topic]) command.option(...FILE_FLAGS[topic]);
  }
  return command.optionsGroup('Options:');
}

export function formatOption(formats: readonly Format[] = FORMATS): Option {
  return new Option('--format <format>', 'what goes to standard output').choices(formats).default('table');
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Results:')
    .addOption(formatOption())
    .option('--out <dir>', 'write the report, the workbook and every table there')
    .optionsGroup('Options:');
}

export function addSolveFlags(command: Command): Command {
  return addOutputFlags(addSettingFlags(command)).option(
    '--threads <count>',
    'worker threads (default: the cores, where the work repays them)',
    parseThreads,
  );
}

/** The `--settings` file, overridden by the flags. Throws an InputError. */
export async function settingsFromFlags(flags: SettingFlags): Promise<Settings> {
  const given = Object.entries(flags).filter(([key]) => isSettingKey(key));
  const { overridden, parseSettings, parseSettingsFile } = await import('../study/settings.ts');
  const fromFlags = parseSettings(Object.fromEntries(given), 'The command line');
  if (flags.settings === undefined) return fromFlags;
  const { loadFile } = await import('../evaluation/load.ts');
  const { bytes, name } = await loadFile(flags.settings);
  return overridden(parseSettingsFile(bytes, name), fromFlags);
}
