import { type Command, InvalidArgumentError, Option } from 'commander';
import { RETURNS_TO_SCALE } from '../engine/returns-to-scale.ts';
import type { Settings } from '../study/settings.ts';

export const DATASET_FILE = 'the dataset: CSV, TSV, text, .xlsx, .xls, .ods or JSON';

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

type FlagTable = Partial<Record<keyof Settings, [usage: string, meaning: string]>>;

const STUDY_FLAGS = {
  measures: ['--measures <list>', 'such as cost, technical, sbm: see "ccdea measures" (default: what the data allows)'],
  rts: ['--rts <kind>', `returns to scale: ${RETURNS_TO_SCALE.join(', ')} (default: crs)`],
  sbmRts: ['--sbm-rts <kind>', 'returns to scale of the sbm family (default: vrs)'],
  units: ['--units <list>', 'score only these units, against all'],
  direction: [
    '--direction <way>',
    'of directional and profit: proportional (default), inputs, outputs, mean, range, or staff=2,loans=10',
  ],
  disposal: ['--disposal <kind>', 'of bads: free (default) or weak'],
  weightRatios: ['--weight-ratios <list>', 'bounds on ratios of shadow prices: staff/rent=0.5..2'],
  title: ['--title <text>', 'what the report is about'],
} satisfies FlagTable;

const FRONTIER_FLAGS = {
  time: ['--time <column>', 'score each period, and the change between periods'],
  frontier: ['--frontier <kind>', 'with --time: period (default), sequential or global'],
  group: ['--group <column>', "the units' groups, for the measures that end in -group"],
  exclude: ['--exclude <list>', "units that are nobody else's peer"],
  screen: ['--screen <k>', 'exclude the units whose super-efficiency is above Q3 + k × (Q3 − Q1), such as 1.5'],
} satisfies FlagTable;

const RISK_FLAGS = {
  confidence: [
    '--confidence <list>',
    'such as 0.95: find the α at which only 5% of the units are scored below their true score; 0.5 gives the best estimate',
  ],
  alpha: [
    '--alpha <list>',
    "each constraint's risk if the means are known, in (0, 0.5]. It is no confidence in a score (default: eight, from 0.001 to 0.5)",
  ],
  distribution: ['--distribution <kind>', 'of the noise: normal (default), t4 and the like, or any'],
  joint: ['--joint', 'α is the risk of all the constraints together'],
  explain: ['--explain <list>', 'columns of circumstances: which of them go with inefficiency'],
} satisfies FlagTable;

const DRAW_FLAGS = {
  draws: ['--draws <count>', 'of the bootstrap and of --explain (default: 2000)'],
  seed: ['--seed <number>', 'the same seed gives the same draws (default: 1)'],
} satisfies FlagTable;

const READING_FLAGS = {
  unit: ['--unit <column>', 'the column that names the units (default: the first)'],
  numberUnits: ['--number-units', 'number the units, where no column names them'],
  inputs: ['--inputs <list>', 'the input columns, by name or position (default: from the headers)'],
  outputs: ['--outputs <list>', 'the output columns'],
  bads: ['--bads <list>', 'the columns of undesirable outputs'],
  fixed: ['--fixed <list>', 'the inputs and outputs that a unit cannot choose'],
  inputPrices: ['--input-prices <list>', 'for each input in order, a column or one price for all'],
  outputPrices: ['--output-prices <list>', 'the same for each output'],
  noHeader: ['--no-header', 'the file has no row of column names: give positions'],
  sheet: ['--sheet <name>', "a workbook's sheet, by name or number"],
  decimal: ['--decimal <mark>', 'point or comma, where the file does not tell'],
  encoding: ['--encoding <name>', 'of a text file that is not Unicode, such as windows-1250'],
  skipIncomplete: ['--skip-incomplete', 'leave out units with missing values or an all-zero side, and list them'],
} satisfies FlagTable;

const NOISE_FLAGS = {
  cv: ['--cv <share>', 'each deviation as a share of its mean: 0.05, or staff=0.05,rent=0.1'],
  priceCv: ['--price-cv <share>', "each price's deviation as a share of it"],
  period: ['--period <column>', 'average repeated observations, and take their spread as noise'],
  estimate: ['--estimate <what>', 'with --period: variance or covariance (default: variance)'],
} satisfies FlagTable;

const SERVICE_FLAGS = {
  cellsPerInvocation: ['--cells-per-invocation <n>', 'in the service only: how much work a solve invocation gets'],
} satisfies FlagTable;

/** Typed so that a new setting without a flag does not compile. */
const SETTING_FLAGS: Required<FlagTable> = {
  ...STUDY_FLAGS,
  ...FRONTIER_FLAGS,
  ...RISK_FLAGS,
  ...DRAW_FLAGS,
  ...READING_FLAGS,
  ...NOISE_FLAGS,
  ...SERVICE_FLAGS,
};

/** A list that is given twice continues, rather than losing its first part. */
function continueList(value: string, earlier?: string): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}

function addGroup(command: Command, heading: string, flags: FlagTable): Command {
  command.optionsGroup(heading);
  for (const [usage, meaning] of Object.values(flags)) {
    const option = new Option(usage, meaning);
    // Commander would take --no-header for the negation of a setting `header`.
    option.negate = false;
    command.addOption(usage.endsWith('<list>') ? option.argParser(continueList) : option);
  }
  return command;
}

function parseThreads(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 999.');
  return Number(text);
}

/** A flag for every setting, with `--settings` and the companion files. A command may have draws of its own. */
export function addSettingFlags(command: Command, { ownDraws = false } = {}): Command {
  addGroup(command, 'What to score:', STUDY_FLAGS).option('--settings <file>', 'settings as JSON; flags override them');
  addGroup(command, 'The frontier:', FRONTIER_FLAGS).option(
    '--reference <file>',
    'score against the units of this file',
  );
  addGroup(command, 'How sure:', { ...RISK_FLAGS, ...(!ownDraws && DRAW_FLAGS) });
  addGroup(command, 'Reading the file:', READING_FLAGS);
  addGroup(command, 'Noise:', NOISE_FLAGS).option('--covariance <file>', 'covariances between cells (default: none)');
  return addGroup(command, 'Options:', SERVICE_FLAGS);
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
  const given = Object.entries(flags).filter(([key]) => Object.hasOwn(SETTING_FLAGS, key));
  const { overridden, parseSettings, parseSettingsFile } = await import('../study/settings.ts');
  const fromFlags = parseSettings(Object.fromEntries(given), 'The command line');
  if (flags.settings === undefined) return fromFlags;
  const { loadFile } = await import('../evaluation/load.ts');
  const { bytes, name } = await loadFile(flags.settings);
  return overridden(parseSettingsFile(bytes, name), fromFlags);
}
