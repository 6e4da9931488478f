import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PAPER, parseCsv, solveFile, writeToMemory } from '../report/fixtures.ts';
import { synthesise, toCsv } from '../support/synthetic.ts';
import { COMMAND, runCommand, scratchFolder, startCommand } from './command.ts';

const QUICK = ['--alpha', '0.5', '--measures', 'cost'];

function contentsOf(folder: string) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]));
}

describe('ccdea solve --out', () => {
  it('writes the report that the service writes, and says where', async () => {
    const out = join(scratchFolder(), 'new', 'folder');
    const { status, stderr } = await runCommand(['solve', PAPER, ...QUICK, '--out', out]);
    expect(status).toBe(0);
    expect(stderr).toContain(join(out, 'report.html'));
    const { files } = await writeToMemory(await solveFile(PAPER, { alpha: '0.5', measures: 'cost' }));
    expect(readdirSync(out).sort()).toEqual(Object.keys(files).sort());
    expect(readFileSync(join(out, 'report.html')).equals(files['report.html'])).toBe(true);
  });

  it('writes the same bytes on any number of threads', async () => {
    const folder = scratchFolder();
    const file = join(folder, 'units.csv');
    // Enough work for the other threads to start and take a share, with names that JSON must escape.
    const dataset = synthesise({ seed: 3, units: 500, inputs: 3, outputs: 2 });
    writeFileSync(file, toCsv({ ...dataset, units: dataset.units.map((unit) => `é\\\u202e${unit}`) }));
    const contentsOn = async (threads: string) => {
      const flags = ['--threads', threads, '--out', join(folder, threads)];
      const { status } = await runCommand(['solve', file, '--alpha', '0.05,0.1,0.3', ...flags]);
      expect(status).toBe(0);
      return contentsOf(join(folder, threads));
    };
    const [one, three] = [await contentsOn('1'), await contentsOn('3')];
    expect(Object.keys(one)).toContain('results.json');
    expect(Object.keys(one).filter((name) => one[name] !== three[name])).toEqual([]);
  });

  it('compares with the results that are already there', async () => {
    const out = scratchFolder();
    await runCommand(['solve', PAPER, ...QUICK, '--units', 'AL,DE,LA', '--out', out]);
    const { stderr } = await runCommand(['solve', PAPER, ...QUICK, '--units', 'AL,DE', '--rts', 'vrs', '--out', out]);
    expect(stderr).toContain('Since the last run: 1 of 2 scores moved, 1 unit removed.');
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('the settings (--rts, --units)');
  });

  it("removes the earlier run's outliers, but not a file of that name that no run wrote", async () => {
    const out = scratchFolder();
    const hasOutliersAfter = async (...flags: string[]) => {
      await runCommand(['solve', PAPER, ...QUICK, '--units', 'AL', '--out', out, ...flags]);
      return readdirSync(out).includes('outliers.csv');
    };
    expect([await hasOutliersAfter('--screen', '1.5'), await hasOutliersAfter()]).toEqual([true, false]);
    writeFileSync(join(out, 'outliers.csv'), 'mine');
    expect(await hasOutliersAfter()).toBe(true);
  });

  it('carries on past earlier results that are damaged', async () => {
    const out = scratchFolder();
    writeFileSync(join(out, 'results.json'), '{"formatVersion":');
    const run = await runCommand(['solve', PAPER, ...QUICK, '--out', out]);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('not compared') });
  });

  it('leaves the earlier results untouched on Ctrl-C', async () => {
    const out = scratchFolder();
    await runCommand(['solve', PAPER, ...QUICK, '--out', out]);
    const before = contentsOf(out);
    const { child, ended } = startCommand(['solve', PAPER, '--format', 'json', '--out', out]);
    await once(child.stdout, 'data');
    // With its output unread, the command cannot finish first.
    child.stdout.pause();
    child.kill('SIGINT');
    await once(child, 'exit');
    child.stdout.resume();
    expect(await ended).toMatchObject({ signal: 'SIGINT', stderr: '' });
    expect(contentsOf(out)).toEqual(before);
  });

  it('clears the draft of a killed run, and not that of a running one', async () => {
    const out = scratchFolder();
    const drafts = () => readdirSync(out).filter((name) => name.startsWith('.ccdea-draft-'));
    const { child, ended } = startCommand(['solve', PAPER, '--format', 'json', '--out', out]);
    await once(child.stdout, 'data');
    child.stdout.pause();
    mkdirSync(join(out, '.ccdea-draft-Ab3dE9'));
    await runCommand(['solve', PAPER, ...QUICK, '--out', out]);
    const whileRunning = drafts();
    child.kill('SIGKILL');
    child.stdout.resume();
    await ended;
    expect(whileRunning).toEqual([expect.stringContaining(`-${child.pid}@`)]);
    await runCommand(['solve', PAPER, ...QUICK, '--out', out]);
    expect(drafts()).toEqual([]);
  });

  it.skipIf(process.platform === 'win32')('names a file that it cannot write, and keeps the earlier results', () => {
    const out = scratchFolder();
    writeFileSync(join(out, 'scores.csv'), 'earlier');
    const before = contentsOf(out);
    const command = [process.execPath, COMMAND, 'solve', PAPER, ...QUICK, '--out', out];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 8 && exec "$@"', 'sh', ...command], {
      encoding: 'utf8',
    });
    expect([status, contentsOf(out)]).toEqual([1, before]);
    expect(stderr).toContain(`Could not write "${join(out, 'results.json')}" (EFBIG)`);
    expect(stderr).toContain('are safe');
  });

  it('finishes the files when the reader of its output goes away', async () => {
    const out = scratchFolder();
    const { child, ended } = startCommand(['solve', PAPER, '--format', 'json', '--out', out]);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect((await ended).status).toBe(0);
    expect(parseCsv(readFileSync(join(out, 'scores.csv')))).toHaveLength(48 * 25);
  });

  it('refuses to overwrite the dataset, or to write into a file', async () => {
    const out = scratchFolder();
    const dataset = join(out, 'scores.csv');
    copyFileSync(PAPER, dataset);
    const before = contentsOf(out);
    const refusal = (text: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
    expect(await runCommand(['solve', dataset, '--out', out])).toMatchObject(refusal('would overwrite'));
    expect(await runCommand(['solve', PAPER, '--out', dataset])).toMatchObject(refusal('Cannot write in'));
    expect(contentsOf(out)).toEqual(before);
  });

  it('keeps a file that it cannot put in place, and says where', async () => {
    const out = scratchFolder();
    mkdirSync(join(out, 'results.xlsx'));
    const { status, stderr } = await runCommand(['solve', PAPER, ...QUICK, '--out', out]);
    expect(status).toBe(1);
    expect(readdirSync(/The new one is in "(.*)"/.exec(stderr)![1])).toEqual(['results.xlsx']);
  });
});
