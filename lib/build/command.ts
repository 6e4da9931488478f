import { chmod } from 'node:fs/promises';
import { build } from 'esbuild';
import { FOR_NODE } from '../stack/bundle.ts';
import { compileKernels } from './kernels.ts';

/** One bundle starts much sooner than hundreds of modules. What a command imports lazily stays in chunks of its own. */
export async function bundleCommand(): Promise<void> {
  await compileKernels();
  await build({
    ...FOR_NODE,
    entryPoints: { ccdea: 'bin/ccdea.ts', 'ccdea-worker': 'lib/evaluation/ccdea-worker.ts' },
    outdir: 'dist/bin',
    target: 'node20',
    // GLPK finds its WebAssembly beside itself, and the rest only talks to AWS.
    external: ['glpk.js/node', '@aws-*', '@smithy/*'],
    legalComments: 'eof',
  });
  await chmod('dist/bin/ccdea.js', 0o755);
}
