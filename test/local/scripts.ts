import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { inject, onTestFinished } from 'vitest';

/** Were any of this used, the run would fail. */
const USERS_PROFILE = { AWS_PROFILE: 'no-such-profile', AWS_REGION: 'not a region', AWS_ENDPOINT_URL: 'not a url' };

/** Starts a file of bin/ as a user would. */
export function launch(script: string, args: string[], env: Record<string, string> = {}) {
  // Each would otherwise compile the sources and the CDK anew.
  const cache = { NODE_COMPILE_CACHE: join(inject('sharedFolder'), 'compiled') };
  const child = spawn(process.execPath, [resolve('bin', script), ...args], {
    env: { ...process.env, ...USERS_PROFILE, ...cache, NO_COLOR: '1', ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, output, ended };
}
