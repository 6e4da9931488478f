import { open } from 'node:fs/promises';
import { readScores } from '../report/json.ts';
import { type ScoreSnapshot, takeSnapshot } from '../report/snapshot.ts';
import { findingTables } from '../report/tables.ts';
import { warn } from './terminal.ts';

export interface EarlierResults {
  readonly snapshot: ScoreSnapshot;
  /** The names of the tables that its analyses wrote. */
  readonly tables: readonly string[];
}

/** The scores in an earlier run's results.json. A damaged file costs the comparison and not the run. */
export async function readEarlierResults(path: string): Promise<EarlierResults | undefined> {
  try {
    const file = await open(path);
    const sheet = await readScores(file.readLines()).finally(() => file.close());
    return { snapshot: takeSnapshot(sheet), tables: findingTables(sheet.header).map(({ name }) => name) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    warn(`${path} is not as ccdea wrote it, so this run is not compared with it.`);
    return undefined;
  }
}
