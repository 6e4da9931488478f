import { mkdir, open, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { collect } from '../dataset/collect.ts';
import { refusal } from '../dataset/errors.ts';
import type { Results } from '../evaluation/library.ts';
import type { Agreement } from '../report/agreement/agreement.ts';
import { COMPARISON_PAGE, comparisonCsv, comparisonFiles } from '../report/agreement/files.ts';
import { compareModels, type Comparing } from '../report/agreement/runs.ts';
import { correlationTable, describeAgreement, observationTable } from '../report/agreement/words.ts';
import { readScores } from '../report/json.ts';
import { toJson } from '../report/row-json.ts';
import { ScoreSheet } from '../report/score-sheet.ts';
import type { Format, OutputFlags } from './flags.ts';
import { paragraph, tableLines } from './table-notes.ts';
import { coloursFor, tell, widthOf } from './terminal.ts';
import { writeFailure } from './write-failure.ts';

const RESULTS_FILE = 'results.json';

/** Results that another program has saved again need not have a row on each line. */
function sheetOfJson(text: string): ScoreSheet {
  const { results, ...header } = JSON.parse(text) as Results;
  if (header.formatVersion !== 1) throw new Error('The results are in an unknown format.');
  const sheet = new ScoreSheet(header);
  for (const rows of collect(results, ({ unit, period }) => JSON.stringify([unit, period])).values()) sheet.add(rows);
  return sheet;
}

async function readSheet(given: string): Promise<ScoreSheet> {
  const path = (await stat(given).catch(() => null))?.isDirectory() ? join(given, RESULTS_FILE) : given;
  const fix = 'Name a folder that --out wrote, or the output of --format json.';
  const file = await open(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw refusal(path, { reason: code === 'ENOENT' ? 'There is no such file.' : `It cannot be read (${code}).`, fix });
  });
  return readScores(file.readLines())
    .finally(() => file.close())
    .catch(async () => sheetOfJson(await readFile(path, 'utf8')))
    .catch(() => {
      throw refusal(path, { reason: 'These are not the whole results of a run.', fix });
    });
}

/** The folder's or the file's own name, where that tells the runs apart. */
function namesOf(paths: readonly string[]): string[] {
  const short = paths.map((path) =>
    basename(basename(path) === RESULTS_FILE ? dirname(resolve(path)) : resolve(path), '.json'),
  );
  if (new Set(short).size === short.length) return short;
  return new Set(paths).size === paths.length ? [...paths] : paths.map((path, k) => `${k + 1}: ${path}`);
}

function textOf(agreement: Agreement, format: Format, forTerminal: boolean): string {
  if (format === 'json') return `${toJson(agreement)}\n`;
  if (format === 'csv') return comparisonCsv(agreement, forTerminal);
  const table = observationTable(agreement, 'Scores', agreement.observations);
  const screen = { width: widthOf(process.stdout), colours: coloursFor(process.stdout) };
  return [
    table.caption,
    ...tableLines(table, screen),
    ...tableLines(correlationTable(agreement), screen),
    ...paragraph(describeAgreement(agreement).join(' '), screen),
    '',
  ].join('\n');
}

/** `ccdea compare`. Throws an InputError. */
export async function compare(
  paths: readonly string[],
  { format, out, ...comparing }: OutputFlags & Comparing,
): Promise<void> {
  const names = namesOf(paths);
  const runs = await Promise.all(paths.map(async (path, k) => ({ name: names[k], sheet: await readSheet(path) })));
  const agreement = compareModels(runs, comparing);
  if (out !== undefined) {
    const page = join(out, COMPARISON_PAGE);
    try {
      await mkdir(out, { recursive: true });
      for (const [name, text] of Object.entries(comparisonFiles(agreement))) await writeFile(join(out, name), text);
    } catch (error) {
      throw writeFailure(`in "${out}"`, error);
    }
    tell(`The comparison is ${page}, and its table is beside it.`);
  }
  process.stdout.write(textOf(agreement, format, process.stdout.isTTY));
}
