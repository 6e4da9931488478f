import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isAlive } from './processes.ts';

const PREFIX = 'ccdea-cloud-';
const OWNED = new RegExp(`^${PREFIX}(\\d+)-\\w{6}$`);

async function removeIfAbandoned(folder: string, owner: number): Promise<void> {
  // In a container each start may get the same process id.
  const startedAt = Date.now() - process.uptime() * 1000;
  const isAbandoned = owner === process.pid ? (await stat(folder)).mtimeMs < startedAt : !isAlive(owner);
  if (isAbandoned) await rm(folder, { recursive: true, force: true });
}

/** A temporary folder that names its process, so that the next start can clear what a killed one has left. */
export async function createScratch(parent = tmpdir()): Promise<string> {
  const removals = (await readdir(parent).catch(() => [])).map((name) => {
    const owner = OWNED.exec(name)?.[1];
    return owner === undefined ? undefined : removeIfAbandoned(join(parent, name), Number(owner));
  });
  // A folder may be another user's, or another start may be clearing it.
  await Promise.allSettled(removals);
  return mkdtemp(join(parent, `${PREFIX}${process.pid}-`));
}
