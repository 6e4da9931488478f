import { Duplex, type Writable } from 'node:stream';
import { constants, createGzip } from 'node:zlib';
import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { type Changes, compareRuns } from './changes.ts';
import { filesOf } from './files.ts';
import { FAILED } from '../measures/score.ts';
import { ScoreSheet } from './score-sheet.ts';
import { type Rendering, Sink } from './sink.ts';
import { type ScoreSnapshot, takeSnapshot } from './snapshot.ts';
import type { Gzip } from './workbook/packing.ts';
import { MOST_LINES } from './workbook/workbook.ts';

export type { Changes, ScoreSnapshot };

export interface OutputOptions {
  /** The last good run, to report what moved since. */
  previous?: ScoreSnapshot;
  /** Also write each table as JSON. */
  jsonTables?: boolean;
  /** Below 1 where memory is short. The workbook then holds that share of its usual lines at most. */
  memoryShare?: number;
}

export interface Outcome {
  snapshot: ScoreSnapshot;
  changes: Changes | null;
  failedRows: number;
}

/** A third of the time of the usual level, for a slightly larger file. A sheet's repeats are near, so the window is small. */
const quickGzip: Gzip = () =>
  Duplex.toWeb(
    createGzip({ level: constants.Z_BEST_SPEED, windowBits: 12, chunkSize: 256 * 1024 }),
  ) as ReturnType<Gzip>;

/** Streams one batch of rows per unit into every file of a run. On an error, all the streams are destroyed. */
export async function writeOutputs(
  header: ResultsHeader,
  units: AsyncIterable<ResultRow[]>,
  open: (fileName: string) => Writable,
  { previous, jsonTables, memoryShare = 1 }: OutputOptions = {},
): Promise<Outcome> {
  const sheet = new ScoreSheet(header);
  const streams: Writable[] = [];
  const sinkFor = (fileName: string, rendering: Rendering): Sink => {
    const stream = open(fileName);
    streams.push(stream);
    return new Sink(rendering, stream);
  };
  let changes: Changes | null = null;
  try {
    const workbook = { gzip: quickGzip, mostLines: MOST_LINES * memoryShare };
    const files = filesOf(sheet, { jsonTables, workbook, changesOf: () => changes });
    const sinks = Array.from(files, ([name, rendering]) => sinkFor(name, rendering));
    for await (const rows of units) {
      if (rows.length === 0) continue;
      const scores = sheet.add(rows);
      for (const sink of sinks) await sink.add(rows, scores);
    }
    const snapshot = takeSnapshot(sheet);
    if (previous) changes = compareRuns(previous, snapshot);
    for (const sink of sinks) await sink.end();
    return { snapshot, changes, failedRows: sheet.count(FAILED) };
  } catch (error) {
    for (const stream of streams) stream.destroy();
    throw error;
  }
}
