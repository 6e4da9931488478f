import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCommand, scratchFolder } from '../cli/command.ts';
import { branches } from './fixtures.ts';
import { launch } from './scripts.ts';

/** Runs `npm start` as if it were typed in the file's folder, and `ccdea solve` on the same file. */
async function both(file: { name: string; bytes: Uint8Array }, flags: string[]) {
  const [folder, temporary] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(folder, file.name), file.bytes);
  const env = { npm_lifecycle_event: 'start', INIT_CWD: folder, TMPDIR: temporary };
  const [cloud, command] = await Promise.all([
    launch('start.ts', [file.name, ...flags], env).ended,
    runCommand(['solve', join(folder, file.name), ...flags]),
  ]);
  expect(readdirSync(temporary).filter((name) => name.startsWith('ccdea'))).toEqual([]);
  return { cloud, command };
}

it('prints what the command prints, and says on standard error where the report is', async () => {
  const { cloud, command } = await both(branches(8, 'Köln + Süd.csv'), ['--alpha', '0.05,0.5', '--rts', 'vrs']);

  expect(command.stdout).toContain('Köln Süd+1');
  expect([cloud.status, cloud.stdout]).toEqual([0, command.stdout]);
  const [, report] = /^The report is (.*\.html)$/m.exec(cloud.stderr)!;
  expect(cloud.stderr).toBe(`${command.stderr}The report is ${report}\n`);
  expect(readFileSync(report, 'utf8')).toContain('Köln Süd+1');
  rmSync(report);
});

it("exits 2 with the command's message for bad input, under the file's own name", async () => {
  const { cloud, command } = await both(branches('many', '50% sample.data'), []);

  expect(command).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('50% sample.data') });
  expect(cloud).toEqual(command);
});

it('exits 2 for a bad flag', async () => {
  const { cloud, command } = await both(branches(), ['--alpha', '0.7']);
  expect([cloud.status, cloud.stderr]).toEqual([2, command.stderr]);
});
