import { chmod, mkdir, writeFile } from 'node:fs/promises';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { unicodeEscape } from '../report/text.ts';
import { FOR_NODE } from '../stack/bundle.ts';
import { compileKernels } from './kernels.ts';

/** Node 20 has no compile cache. It serves only what is loaded after it. */
const LAUNCHER = `#!/usr/bin/env node
import module from 'node:module';
module.enableCompileCache?.();
module.createRequire(import.meta.url)('./command.cjs');
`;

const COMMON = {
  ...FOR_NODE,
  outdir: 'dist/bin',
  target: 'node20',
  splitting: false,
  write: false,
  // GLPK finds its WebAssembly beside itself. The rest is large and seldom wanted: AWS and Asian text.
  external: ['glpk.js/node', '@aws-*', '@smithy/*', '@exodus/bytes/multi-byte.js'],
  legalComments: 'eof',
} satisfies BuildOptions;

const AS_COMMONJS = {
  ...COMMON,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  banner: { js: "'use strict'; const __url = require('node:url').pathToFileURL(__filename).href;" },
  define: { 'import.meta.url': '__url' },
} satisfies BuildOptions;

/** Large modules that most runs never need, and that hold no state of ours. Each is a script of its own. */
const APART = {
  'page-assets': { imported: /assets\.generated\.ts$/, entry: './lib/report/page/assets.generated.ts' },
  sheetjs: { imported: /^@e965\/xlsx$/, entry: '@e965/xlsx' },
};

const LEAN: Plugin = {
  name: 'lean',
  setup(bundler) {
    for (const [name, { imported }] of Object.entries(APART))
      bundler.onResolve({ filter: imported }, () => ({ path: `./${name}.cjs`, external: true }));
    // Commander loads this, and with it Node's networking, only to run subcommands that are other programs.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'unused' } : null,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** esbuild leaves other letters in patterns and templates, and one is enough to double the time that a script takes to read. */
function inAscii(script: string): string {
  return script.replace(/[\u0080-\uffff]/g, unicodeEscape);
}

/**
 * Node takes longer to find and link a module than to read it, so the command is one script. It is CommonJS, in which what
 * a command imports lazily runs only then, with the packages that it needs.
 */
export async function bundleCommand(): Promise<void> {
  await compileKernels();
  const apart = Object.entries(APART).map(([out, { entry }]) => ({ in: entry, out }));
  const builds = await Promise.all([
    build({ ...AS_COMMONJS, entryPoints: { command: 'bin/ccdea.ts' }, plugins: [LEAN] }),
    build({ ...AS_COMMONJS, entryPoints: apart }),
    build({ ...COMMON, entryPoints: ['lib/evaluation/ccdea-worker.ts'] }),
  ]);
  await mkdir('dist/bin', { recursive: true });
  for (const { path, text } of builds.flatMap(({ outputFiles }) => outputFiles)) await writeFile(path, inAscii(text));
  await writeFile('dist/bin/ccdea.js', LAUNCHER);
  await chmod('dist/bin/ccdea.js', 0o755);
}
