import { chmod, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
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
  // GLPK finds its WebAssembly beside itself. The rest is large and seldom wanted: AWS and Asian text.
  external: ['glpk.js/node', '@aws-*', '@smithy/*', '@exodus/bytes/multi-byte.js'],
  legalComments: 'eof' as const,
};

/**
 * Node takes longer to find and link a module than to read it, so the command is one script. It is CommonJS, in which what
 * a command imports lazily runs only then, with the packages that it needs.
 */
export async function bundleCommand(): Promise<void> {
  await compileKernels();
  await Promise.all([
    build({ ...COMMON, entryPoints: ['lib/evaluation/ccdea-worker.ts'] }),
    build({
      ...COMMON,
      entryPoints: { command: 'bin/ccdea.ts' },
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
      banner: { js: "'use strict'; const __url = require('node:url').pathToFileURL(__filename).href;" },
      define: { 'import.meta.url': '__url' },
    }),
  ]);
  await writeFile('dist/bin/ccdea.js', LAUNCHER);
  await chmod('dist/bin/ccdea.js', 0o755);
}
