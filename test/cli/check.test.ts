import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCommand, scratchFolder } from './command.ts';

const PANEL = 'examples/branch-panel.csv';

it('shows how a file was understood, without solving it', async () => {
  const roles = [
    '--period',
    'year',
    '--inputs',
    'staff,floor_area',
    '--outputs',
    'loans',
    '--input-prices',
    'wage,200',
  ];
  const { status, stdout, stderr } = await runCommand(['check', PANEL, ...roles, '--cv', 'loans=5%']);
  expect(status).toBe(0);
  expect(stdout).toContain('comma-separated text in UTF-8, with the header in row 1');
  expect(stdout).toMatch(/Units +10, named by column "branch": "Abbeyfield"[^]*Periods +5/);
  expect(stdout).toMatch(/floor_area +input +420 +260 +700 +200 +from periods/);
  expect(stdout).toMatch(/loans +output .* none +5% of the mean/);
  expect(stderr).toContain('left out: "accounts", "rent"');
});

it('shows the noise that a run would estimate, which verify then draws', async () => {
  const flags = [PANEL, '--time', 'year', '--inputs', 'staff', '--outputs', 'loans', '--cv', 'auto', '--alpha', '0.1'];
  const [check, verify] = await Promise.all([
    runCommand(['check', ...flags]),
    runCommand(['verify', ...flags, '--measures', 'technical', '--draws', '500']),
  ]);
  const [, share] = /estimated from the data at (\d+\.\d)%/.exec(check.stderr)!;
  expect(Number(/loans +output .* ([\d.]+)% of the mean/.exec(check.stdout)![1])).toBeCloseTo(Number(share), 1);
  expect(verify).toMatchObject({ status: 0, stderr: expect.stringContaining('all agree with α') });
});

it('exits 2 with the message that solve gives', async () => {
  const [check, solve] = await Promise.all(['check', 'solve'].map((command) => runCommand([command, PANEL])));
  expect(check).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--inputs') });
  expect(check.stderr).toBe(solve.stderr);
  expect(check.stderr).toContain(`ccdea solve ${PANEL} --inputs staff,floor_area --outputs loans,accounts --time year`);
});

it('takes --no-header and --number-units, and explains a unit that is not there', async () => {
  const path = join(scratchFolder(), 'deap.txt');
  writeFileSync(path, '7 1 2\n8 0 4\n9 6 5\n');
  const args = ['check', path, '--no-header', '--number-units', '--inputs', '3', '--outputs', '2', '--skip-incomplete'];
  const [all, idle] = await Promise.all([runCommand(args), runCommand([...args, '--units', '2'])]);
  expect(all.stdout).toMatch(/with no header\nUnits +2, numbered: "1", "3"/);
  expect(idle).toMatchObject({ status: 2, stderr: expect.stringMatching(/note: Left out 1 unit .*"2" \(row 2\)/) });
});
