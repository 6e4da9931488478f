import { assemble } from './assemble.ts';
import { withLinks, type Dataset } from '../dataset/dataset.ts';
import { InputError, ProblemList, refusal, withNotes, type Findings } from '../dataset/errors.ts';
import type { SourceFile } from './formats.ts';
import type { ColumnGuess } from './guess/roles.ts';
import { surveyTable } from './guess/survey.ts';
import { findLayout } from './layout/find-layout.ts';
import { findTable, type FoundTable } from './layout/find-table.ts';
import type { Layout } from './layout/layout.ts';
import { traceProblem } from './layout/origin.ts';
import { checkNoiseSettings, chooseNoise, type NoiseSource } from './noise.ts';
import { reviewData } from './review.ts';
import { scanRows } from './rows/scan.ts';
import { warnOfOtherScale } from './slips/scale.ts';
import { warnOfSlips } from './slips/slips.ts';
import type { ReadingSettings } from './reading-settings.ts';

export type { ColumnGuess, SourceFile };

/** A dataset, with an account of how its file was understood. */
export interface Reading {
  readonly dataset: Dataset;
  readonly layout: Layout;
  /** For each variable, and then each link. */
  readonly noise: readonly NoiseSource[];
  /** Zero without repeated observations. */
  readonly periodCount: number;
}

/** The files that go with a dataset. */
export interface Companions {
  readonly covariance?: SourceFile;
  /** Units that are the frontier in place of the dataset's own. */
  readonly reference?: SourceFile;
}

async function readTable(
  file: SourceFile,
  located: FoundTable,
  settings: ReadingSettings,
  findings: Findings,
  covariance?: SourceFile,
): Promise<Reading> {
  const found = await findLayout(file, located, settings, findings);
  const noise = chooseNoise(found.variables, settings, findings);
  // A column that was overruled is not read, so its gaps stop nothing.
  const used = found.variables.map((variable, at) =>
    noise[at].from === 'column' ? variable : { ...variable, noise: null },
  );
  const layout = { ...found, variables: used };

  const rows = await scanRows(file.name, layout, settings, findings);
  let assembly = assemble(layout, noise, rows, settings, findings);
  if (covariance) {
    const { addCovarianceFile } = await import('./covariance/covariance.ts');
    assembly = await addCovarianceFile(covariance, assembly, settings, findings.warnings);
  }
  const { units, variables, covariance: factor, traits } = assembly;
  const warnings = [...findings.warnings, ...warnOfSlips(layout, rows), ...reviewData({ units, variables, ...traits })];
  const dataset = { units, variables, covariance: factor, warnings, ...traits };
  return { dataset, layout, noise, periodCount: layout.period ? rows.periods.count : 0 };
}

async function inspectTable(
  file: SourceFile,
  located: FoundTable,
  settings: ReadingSettings,
  covariance?: SourceFile,
): Promise<Reading> {
  const problems = new ProblemList(file.name, (problem) => traceProblem(located, problem));
  const findings: Findings = { problems, warnings: [] };
  try {
    return await readTable(file, located, settings, findings, covariance);
  } catch (error) {
    const cause = error instanceof InputError && located.findRootCause();
    if (cause) throw refusal(file.name, cause);
    throw withNotes(error, [...located.table.notes, ...located.notes, ...findings.warnings]);
  }
}

async function inspectFiles(
  file: SourceFile,
  settings: ReadingSettings,
  { covariance, reference }: Companions = {},
): Promise<Reading> {
  checkNoiseSettings(settings, covariance !== undefined);
  const located = await findTable(file, settings);
  if (!reference) return inspectTable(file, located, settings, covariance);

  const { joinReference, shareSettings } = await import('./reference.ts');
  const referenceTable = await findTable(reference, settings);
  const [own, theirs] = await shareSettings(settings, located, referenceTable);
  const reading = await inspectTable(file, located, own, covariance);
  const { dataset } = await inspectTable(reference, referenceTable, theirs);
  const joined = joinReference(reading.dataset, dataset, reference.name, settings);
  return { ...reading, dataset: { ...joined, warnings: [...joined.warnings, ...warnOfOtherScale(joined)] } };
}

/** A link is read as an output like any other, and is set apart last. */
export async function inspectDataset(
  file: SourceFile,
  settings: ReadingSettings,
  companions?: Companions,
): Promise<Reading> {
  const reading = await inspectFiles(file, settings, companions);
  const { stages } = reading.layout;
  return stages ? { ...reading, dataset: withLinks(reading.dataset, stages) } : reading;
}

/** The role that each column of a file seems to have, for a person to confirm. */
export async function guessColumns(file: SourceFile, settings: ReadingSettings = {}): Promise<ColumnGuess[]> {
  return surveyTable(await findTable(file, settings));
}

/** Reads and validates a dataset in any supported format. Throws an InputError that lists what is wrong with it. */
export async function readDataset(
  file: SourceFile,
  settings: ReadingSettings = {},
  companions?: Companions,
): Promise<Dataset> {
  return (await inspectDataset(file, settings, companions)).dataset;
}
