import * as z from 'zod';
import { LIMITS } from '../dataset/limits.ts';

const name = z.string().min(1);
const columns = z.array(name).min(1).max(LIMITS.variables);
const prices = z
  .array(z.union([name, z.number().positive()]))
  .min(1)
  .max(LIMITS.variables);
const share = z.number().min(0).max(1);

/** The settings that decide how a file is read. A description doubles as the fix. */
export const READING_SETTINGS = {
  unit: name.describe('the column that names the units'),
  numberUnits: z.boolean().describe('true to number the units where no column names them, or false'),
  inputs: columns.describe(`1 to ${LIMITS.variables} columns that hold inputs, by name or by position from 1`),
  outputs: columns.describe(`1 to ${LIMITS.variables} columns that hold outputs, by name or by position from 1`),
  bads: columns.describe('the columns that hold undesirable outputs'),
  fixed: columns.describe('those of the inputs and outputs that a unit cannot choose'),
  time: name.describe('the column of the periods, each of which is scored'),
  group: name.describe("the column of the units' groups"),
  explain: columns.describe('the columns of the circumstances that may go with inefficiency'),
  inputPrices: prices.describe('for each input in order, a column or one positive price for all units'),
  outputPrices: prices.describe('for each output in order, a column or one positive price for all units'),
  cv: z
    .union([share, z.array(share).min(1).max(LIMITS.variables), z.record(name, share)])
    .describe('the deviation as a share of the mean, from 0 to 1: one such as 0.05, or one for each variable'),
  priceCv: share.describe("each price's deviation as a share of it, from 0 to 1"),
  period: name.describe('the column that tells repeated observations of a unit apart'),
  estimate: z.enum(['variance', 'covariance']).describe('what to estimate from the periods: variance or covariance'),
  sheet: z.union([name, z.int().positive()]).describe("the workbook's sheet, by name or by number from 1"),
  noHeader: z.boolean().describe('true for a file with no row of column names, or false'),
  decimal: z.enum(['point', 'comma']).describe('the decimal mark of the file: point or comma'),
  encoding: name.describe('the encoding of a text file that is not Unicode, such as windows-1250'),
  skipIncomplete: z.boolean().describe('true to leave out the units that have missing values or are idle, or false'),
};

export type ReadingSettings = Partial<z.infer<z.ZodObject<typeof READING_SETTINGS>>>;
