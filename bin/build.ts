import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileKernels } from '../lib/build/kernels.ts';

const STAMP = 'dist/sources.sha256';

// Nothing that reaches the solver can be imported before this.
await compileKernels();
const { bundleCommand } = await import('../lib/build/command.ts');
const { buildWorkbench } = await import('../lib/build/workbench.ts');
const { bundleHandlers, hashSources } = await import('../lib/stack/bundle.ts');

// npx prepares a checkout before it runs its command, which must not mean building it again.
const isCurrent = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === (await hashSources());
if (!(isCurrent && process.argv.includes('--if-stale'))) {
  rmSync('dist', { recursive: true, force: true });
  await bundleHandlers();
  // `npm run typecheck` checks the types, so an install need not wait for that.
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--noCheck'], {
    stdio: 'inherit',
  });
  rmSync('dist/bin', { recursive: true });
  await Promise.all([bundleCommand(), buildWorkbench()]);
  writeFileSync(STAMP, await hashSources());
}
