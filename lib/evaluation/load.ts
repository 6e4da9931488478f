import type { FileHandle } from 'node:fs/promises';
import { refusal } from '../dataset/errors.ts';
import type { SourceFile } from '../reading/formats.ts';
import { checkFileSize } from '../reading/size.ts';
import { IN_NODE, nodeModule } from './node-modules.ts';

const NO_SUCH_FILE = { reason: 'There is no such file.', fix: 'Check the path.' };
const NO_PERMISSION = { reason: 'You may not read this file.', fix: 'Check its permissions.' };
const FAULTS: Record<string, { reason: string; fix: string } | undefined> = {
  ENOENT: NO_SUCH_FILE,
  ENOTDIR: NO_SUCH_FILE,
  ENAMETOOLONG: NO_SUCH_FILE,
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EISDIR: { reason: 'This is a folder.', fix: 'Name a file in it.' },
  EBUSY: { reason: 'Another program has locked this file.', fix: 'Close it there.' },
};

/** A pipe has no size to ask for, so it is counted as it comes. */
async function readPipe(handle: FileHandle, path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of handle.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
    checkFileSize(path, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Reads a file from disk, unless it is past the size limit. */
export async function loadFile(path: string): Promise<SourceFile> {
  if (!IN_NODE) throw new TypeError('Only Node can read a path. Pass { name, bytes }, or the rows.');
  const [{ open }, { basename }] = await Promise.all([nodeModule('fs/promises'), nodeModule('path')]);
  let handle: FileHandle | undefined;
  try {
    handle = await open(path);
    const stats = await handle.stat();
    checkFileSize(path, stats.size);
    return { name: basename(path), bytes: stats.isFile() ? await handle.readFile() : await readPipe(handle, path) };
  } catch (error) {
    const fault = FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw fault ? refusal(path, fault) : error;
  } finally {
    await handle?.close();
  }
}
