import fs from 'node:fs';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { InputError } from '../dataset/errors.ts';
import { formatCount, plural } from '../dataset/wording.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { type Changes, writeOutputs } from '../report/outputs.ts';
import { findingTables } from '../report/tables.ts';
import { discardDraft, publishDraft, startDraft } from './drafts.ts';
import { readEarlierResults } from './earlier-results.ts';
import { streamTo } from './file-stream.ts';
import { onInterrupt } from './interrupt.ts';
import { tell } from './terminal.ts';
import { writeFailure } from './write-failure.ts';

const ROWS_WRITTEN_IN_A_MOMENT = 5000;

function makeDraftFolder(folder: string): string {
  try {
    return startDraft(folder);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const fix = 'Give --out a folder that you may write in, on a disk with room.';
    throw new InputError(`Cannot write in "${folder}" (${code}). ${fix} Any earlier results are safe.`);
  }
}

function describeChanges({ counts }: Changes): string {
  const moved = `${formatCount(counts.moved)} of ${plural(counts.compared, 'score')} moved`;
  const others = [
    counts.addedUnits > 0 && `${plural(counts.addedUnits, 'unit')} added`,
    counts.removedUnits > 0 && `${plural(counts.removedUnits, 'unit')} removed`,
  ];
  return `Since the last run: ${[moved, ...others.filter(Boolean)].join(', ')}.`;
}

function isSameFile(path: string, other: string): boolean {
  const [a, b] = [path, other].map((one) => fs.statSync(one, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** A large workbook takes seconds, which should not look like a hang once the progress bar is gone. */
async function* announcingTheEnd(units: AsyncIterable<ResultRow[]>): AsyncIterable<ResultRow[]> {
  let rowCount = 0;
  for await (const rows of units) {
    rowCount += rows.length;
    yield rows;
  }
  if (process.stderr.isTTY && rowCount > ROWS_WRITTEN_IN_A_MOMENT) tell('Writing the report and the workbook…');
}

/** Writes every file of a run, and returns what to tell the user. Earlier files stay until the new ones are whole. */
export async function writeFolder(
  folder: string,
  header: ResultsHeader,
  units: AsyncIterable<ResultRow[]>,
  sources: readonly (string | undefined)[],
): Promise<string[]> {
  const draft = makeDraftFolder(folder);
  const paths = new Map<Writable, string>();

  const sourceAt = (name: string): string | undefined =>
    sources.find((path) => path !== undefined && isSameFile(path, join(folder, name)));

  function open(name: string): Writable {
    const source = sourceAt(name);
    if (source) throw new InputError(`The results would overwrite "${source}". Give --out another folder.`);
    try {
      // Opened at once, so that no file can appear after the draft is discarded.
      const stream = streamTo(fs.openSync(join(draft, name), 'w'));
      paths.set(stream, join(folder, name));
      return stream;
    } catch (error) {
      throw writeFailure(`"${join(folder, name)}"`, error);
    }
  }

  const stopListening = onInterrupt(() => discardDraft(draft));
  const { changes, earlier } = await readEarlierResults(join(folder, 'results.json'))
    .then(async (earlier) => ({
      earlier,
      ...(await writeOutputs(header, announcingTheEnd(units), open, { previous: earlier?.snapshot })),
    }))
    .catch((error: Error) => {
      discardDraft(draft);
      if (error instanceof InputError) throw error;
      const path = [...paths].find(([stream]) => stream.errored === error)?.[1];
      const failure = path === undefined ? error : writeFailure(`"${path}"`, error);
      const comfort = `Any earlier results in "${folder}" are safe: nothing there was replaced.`;
      throw Object.assign(failure, { message: `${failure.message}\n${comfort}` });
    })
    .finally(stopListening);
  publishDraft(draft, folder);
  // A table that only the earlier run had would pass for this one's.
  const written: string[] = findingTables(header).map(({ name }) => name);
  for (const table of earlier?.tables ?? []) {
    if (!written.includes(table) && !sourceAt(`${table}.csv`)) fs.rmSync(join(folder, `${table}.csv`), { force: true });
  }
  const place = `The tables are in ${folder}, and the report is ${join(folder, 'report.html')}`;
  return changes ? [describeChanges(changes), place] : [place];
}
