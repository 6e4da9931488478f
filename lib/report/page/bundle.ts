import { createHash } from 'node:crypto';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const LICENCES = ['chart.js/LICENSE.md', '@kurkle/color/LICENSE', 'svgcanvas/LICENSE'];

function pathOf(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [pathOf(entry)],
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    target: ['chrome110', 'firefox115', 'safari16'],
    legalComments: 'none',
  });
  return outputFiles[0].text;
}

async function licenceOf(name: string): Promise<string> {
  const text = await readFile(pathOf(`../../../node_modules/${name}`), 'utf8');
  // A browser reads every line end as a line feed, and the script's hash must match what it reads.
  return `/*! ${name}\n\n${text.replaceAll('\r', '')}*/\n`;
}

/** Writes the page's script, its hash and the styles into a module, so that the report needs no file at run time. */
export async function bundlePage(): Promise<void> {
  const licences = await Promise.all(LICENCES.map(licenceOf));
  const script = licences.join('') + (await bundle('browser/main.ts'));
  const styles = await bundle('browser/styles/index.css');
  const target = pathOf('assets.generated.ts');
  const draft = `${target}.${process.pid}`;
  const constant = (name: string, text: string): string => `export const ${name}: string = ${JSON.stringify(text)};\n`;
  const hash = createHash('sha256').update(script).digest('base64');
  await writeFile(draft, constant('SCRIPT', script) + constant('SCRIPT_HASH', hash) + constant('STYLES', styles));
  await rename(draft, target);
}
