import { createHash } from 'node:crypto';
import { readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = fileURLToPath(new URL('../solver/kernels', import.meta.url));
const TARGET = `${SOURCES}.generated.ts`;
const TOOLS = [fileURLToPath(import.meta.url), createRequire(import.meta.url).resolve('assemblyscript/package.json')];
const OPTIONS = '-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort='.split(' ');

function readAll(paths: readonly string[]): Promise<string[]> {
  return Promise.all(paths.map((path) => readFile(path, 'utf8')));
}

async function compile(): Promise<{ binary: Uint8Array; exported: string[] }> {
  const { main } = await import('assemblyscript/asc');
  const files = new Map<string, string | Uint8Array>();
  const { error, stderr } = await main(
    ['index.ts', '--baseDir', SOURCES, '--outFile', 'binary', '--textFile', 'text.wat', ...OPTIONS],
    { writeFile: (name, contents) => void files.set(name, contents) },
  );
  if (error) throw new Error(`The kernels do not compile.\n${stderr.toString()}`);
  const text = files.get('text.wat') as string;
  if (text.includes('(data ')) {
    throw new Error('A kernel has static data (a string, an array or a table of Math), which callers would overwrite.');
  }
  const exported = Array.from(text.matchAll(/\(export "(\w+)" \(func/g), ([, name]) => name);
  return { binary: files.get('binary') as Uint8Array, exported };
}

/** Everything crosses as a number: an instance of a class as its address, and a boolean that comes back as 0 or 1. */
function signatureOf(name: string, sources: string): string {
  const [, parameters, result] = new RegExp(`export function ${name}\\(([^)]*)\\): (\\w+)`).exec(sources) ?? [];
  const typed = Array.from(
    parameters.matchAll(/(\w+): (\w+)/g),
    ([, parameter, type]) => `${parameter}: ${type === 'bool' ? 'boolean' : 'number'}`,
  );
  return `  ${name}(${typed.join(', ')}): ${result === 'void' ? 'void' : 'number'};\n`;
}

/** Writes the binary and its functions' types into a module, unless that is current, so that every bundle holds it. */
export async function compileKernels(): Promise<void> {
  const names = (await readdir(SOURCES, { recursive: true })).filter((name) => name.endsWith('.ts')).sort();
  const sources = (await readAll(names.map((name) => join(SOURCES, name)))).join('');
  const hash = createHash('sha256').update(sources + (await readAll(TOOLS)).join(''));
  const heading = `// Compiled from kernels/, whose hash is ${hash.digest('hex')}.\n`;
  if ((await readFile(TARGET, 'utf8').catch(() => '')).startsWith(heading)) return;

  const { binary, exported } = await compile();
  const types = `export interface Kernels {\n${exported.map((name) => signatureOf(name, sources)).join('')}}\n`;
  const base64 = Buffer.from(binary).toString('base64');
  const draft = `${TARGET}.${process.pid}`;
  await writeFile(draft, `${heading}${types}export const BINARY: string = '${base64}';\n`);
  await rename(draft, TARGET);
}
