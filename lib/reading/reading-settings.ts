import { LIMITS } from '../dataset/limits.ts';
import { COLUMN, COLUMNS, nameSchema, oneOf, SWITCH } from '../dataset/setting-kinds.ts';
import type { Declarations, Schema, ValuesOf } from '../dataset/setting.ts';
import { listOf, setOf, toKeyword, toName, toNumber, toShares } from '../dataset/spelling.ts';
import { EDIT_SETTINGS } from './edits/settings.ts';
import { STAGE, toStages } from '../dataset/stages.ts';

const DECIMAL_MARKS = new Map<unknown, string>([
  ['.', 'point'],
  ['dot', 'point'],
  [',', 'comma'],
]);

const share: Schema<number> = (z) => z.number().min(0).max(1);
const prices: Schema<(string | number)[]> = (z) =>
  z
    .array(z.union([nameSchema(z), z.number().positive()]))
    .min(1)
    .max(LIMITS.variables);
const PRICES = { argument: 'list', schema: prices, read: listOf((price) => price) };

const COLUMN_SETTINGS = {
  unit: {
    ...COLUMN,
    topic: 'columns',
    label: 'Unit names',
    help: 'The column that holds them, if it is not the first.',
    expects: 'the column that names the units',
  },
  numberUnits: {
    ...SWITCH,
    topic: 'columns',
    label: 'Number the units',
    help: 'Where no column names them.',
    expects: 'true to number the units where no column names them, or false',
  },
  inputs: {
    ...COLUMNS,
    topic: 'columns',
    label: 'Inputs',
    help: 'Columns, by name or position, where the headers do not tell.',
    expects: `1 to ${LIMITS.variables} columns that hold inputs, by name or by position from 1`,
  },
  outputs: {
    ...COLUMNS,
    topic: 'columns',
    label: 'Outputs',
    help: 'Columns, by name or position.',
    expects: `1 to ${LIMITS.variables} columns that hold outputs, by name or by position from 1`,
  },
  bads: {
    ...COLUMNS,
    topic: 'columns',
    label: 'Unwanted outputs',
    help: 'Columns, by name or position.',
    expects: 'the columns that hold undesirable outputs',
  },
  fixed: {
    ...COLUMNS,
    topic: 'columns',
    label: 'Fixed inputs and outputs',
    help: 'Those that a unit cannot choose.',
    expects: 'those of the inputs and outputs that a unit cannot choose',
  },
  stage: {
    topic: 'columns',
    label: 'Stages',
    help: 'What a stage of a network uses and makes, with a name if you like: funding=staff,rent:deposits. Give one for each, or put semicolons between.',
    argument: 'uses:makes',
    separator: ';',
    expects: 'each stage as USES:MAKES or NAME=USES:MAKES, with double quotes around a column that has one of , : ; =',
    schema: (z) => z.array(z.string().regex(STAGE)).min(1).max(LIMITS.variables),
    read: toStages,
  },
  time: {
    ...COLUMN,
    topic: 'columns',
    label: 'Period',
    help: 'The column of the periods, or a name for those in the headers or sheets. Each is scored, and so is the change.',
    expects: 'the column of the periods, each of which is scored',
  },
  timeOrder: {
    topic: 'columns',
    label: 'Order of the periods',
    help: 'From first to last, where their names do not tell: before,after',
    argument: 'list',
    expects: 'the periods from first to last',
    schema: (z) => z.array(nameSchema(z)).min(1).max(LIMITS.columns),
    read: listOf(toName),
  },
  period: {
    ...COLUMN,
    topic: 'columns',
    label: 'Periods to average',
    help: 'The column of repeated observations, to average them and take their spread as noise.',
    expects: 'the column that tells repeated observations of a unit apart',
  },
  group: {
    ...COLUMN,
    topic: 'columns',
    label: 'Group',
    help: 'The column of the units’ groups.',
    expects: "the column of the units' groups",
  },
  explain: {
    ...COLUMNS,
    read: setOf(toName),
    topic: 'columns',
    label: 'Circumstances',
    help: 'Columns that may go with inefficiency. The group’s may be one.',
    expects: 'the columns of the circumstances that may go with inefficiency',
  },
  inputPrices: {
    ...PRICES,
    topic: 'columns',
    label: 'Input prices',
    help: 'For each input in order, a column or one price for all: wage,200',
    expects: 'for each input in order, a column or one positive price for all units',
  },
  outputPrices: {
    ...PRICES,
    topic: 'columns',
    label: 'Output prices',
    help: 'The same for each output.',
    expects: 'for each output in order, a column or one positive price for all units',
  },
} satisfies Declarations;

const NOISE_SETTINGS = {
  cv: {
    topic: 'risk',
    label: 'Noise as a share',
    help: 'Of each figure: 5%, or staff=2%,loans=10%, or auto to estimate it from the data',
    argument: 'share',
    expects: 'the deviation as a share of the mean, from 0 to 1: one such as 0.05, or one for each variable, or auto',
    schema: (z) =>
      z.union([
        share(z),
        z.array(share(z)).min(1).max(LIMITS.variables),
        z.record(z.string().min(1), share(z)),
        z.literal('auto'),
      ]),
    read: (spelt) => (toKeyword(spelt) === 'auto' ? 'auto' : toShares(spelt)),
  },
  priceCv: {
    topic: 'risk',
    label: 'Noise of prices',
    help: 'As a share of each price, such as 5%',
    argument: 'share',
    expects: "each price's deviation as a share of it, from 0 to 1",
    schema: share,
    read: toNumber,
  },
  estimate: {
    ...oneOf('what to estimate from the periods', { variance: 'Variance', covariance: 'Covariance' }),
    topic: 'risk',
    label: 'Estimate from the periods',
    help: 'Covariances need every unit in every period, and many periods.',
    default: 'variance',
  },
} satisfies Declarations;

/** How bytes become rows and numbers. */
export const FILE_SETTINGS = {
  noHeader: {
    ...SWITCH,
    topic: 'reading',
    label: 'No header row',
    help: 'The file starts with its figures, so its columns go by position.',
    expects: 'true for a file with no row of column names, or false',
  },
  skipIncomplete: {
    ...SWITCH,
    topic: 'reading',
    label: 'Leave out incomplete units',
    help: 'Those with a missing value, or with no inputs or no outputs. They are listed.',
    expects: 'true to leave out the units that have missing values or are idle, or false',
  },
  decimal: {
    ...oneOf('the decimal mark of the file', { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' }),
    read: (mark) => DECIMAL_MARKS.get(mark) ?? toKeyword(mark),
    topic: 'reading',
    label: 'Decimal mark',
    help: 'For figures such as 1,234 that can be read in two ways.',
  },
  encoding: {
    topic: 'reading',
    label: 'Encoding',
    help: 'Of a text file whose names look wrong: windows-1250, gbk, shift_jis or another.',
    argument: 'name',
    expects: 'the encoding of a text file that is not Unicode, such as windows-1250',
    schema: nameSchema,
  },
} satisfies Declarations;

/** The settings that decide how a file is read. */
export const READING_SETTINGS = {
  ...COLUMN_SETTINGS,
  ...NOISE_SETTINGS,
  ...FILE_SETTINGS,
  ...EDIT_SETTINGS,
  sheet: {
    topic: 'reading',
    label: 'Sheet',
    help: 'Of a workbook, by name or number. It may be a hidden one, and * joins them all.',
    argument: 'name',
    expects: "the workbook's sheet, by name or by number from 1",
    schema: (z) => z.union([nameSchema(z), z.int().positive()]),
  },
} satisfies Declarations;

export type ReadingSettings = ValuesOf<typeof READING_SETTINGS>;
