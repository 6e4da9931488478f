import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../dataset/errors.ts';
import { opened, stamped } from '../runs/store/format.ts';
import { isAlive } from './processes.ts';

const readIfThere = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');

/** Checks the folder's format and takes it for this process. Resolves to what gives it back. */
export async function claimDataFolder(folder: string): Promise<() => Promise<void>> {
  const [formatFile, lockFile] = [join(folder, 'format.json'), join(folder, 'owner.pid')];
  await mkdir(folder, { recursive: true });
  const owner = Number(await readIfThere(lockFile));
  // In a container each start may get the same process id.
  if (owner > 0 && owner !== process.pid && isAlive(owner)) {
    throw new InputError(
      `Process ${owner} is serving ${folder}. Stop it, or choose another folder with --data. ` +
        `If that process is something else, delete ${lockFile}.`,
    );
  }
  const format = await readIfThere(formatFile);
  if (format) opened(JSON.parse(format));
  else await writeFile(formatFile, JSON.stringify(stamped({})));
  await writeFile(lockFile, String(process.pid));
  return () => rm(lockFile, { force: true });
}
