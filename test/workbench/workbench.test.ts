import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { buildWorkbench } from '../../lib/build/workbench.ts';
import { LIMITS } from '../../lib/dataset/limits.ts';
import { evaluate, readDataset } from '../../lib/index.ts';
import { createFront, type Services, WORKBENCH_PATH } from '../../lib/local/front.ts';
import { formatScore } from '../../lib/measures/score.ts';
import { runCommand, scratchFolder } from '../cli/command.ts';
import { buildWorkbook } from '../reading/workbook-builder.ts';
import { accessibilityFaults, hasBrowser, NONSENSE, openPage, rowsOf, textOf } from '../report/browser.ts';
import { commandIn, expectResults, inShell, resultsIn } from './command.ts';
import { choose, download, drop, give, press, rolesIn, settle, type } from './driving.ts';

const PAGE = resolve('dist/workbench.html');
const STATES = readFileSync('examples/us-manufacturing-2002.csv', 'utf8').split('\n', 9).join('\n');
const PANEL = readFileSync('examples/branch-panel.csv', 'utf8').split('\n', 16).join('\n');
const TABLET = { viewport: { width: 820, height: 1180 }, hasTouch: true };

beforeAll(buildWorkbench);

const openWorkbench = (options = {}) => openPage(readFileSync(PAGE), options);

describe('ccdea workbench', () => {
  /** With only this on its PATH, it cannot open a real browser. */
  function withOpener(script: string) {
    const PATH = scratchFolder();
    for (const name of ['open', 'xdg-open']) writeFileSync(join(PATH, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
    return { PATH };
  }

  it('opens the page, or says where it is, or writes it', async () => {
    const folder = scratchFolder();
    const [opened, unopened, written, refused] = await Promise.all([
      runCommand(['workbench'], withOpener(`echo "$1" > "${folder}/opened"`)),
      runCommand(['workbench'], { PATH: folder }),
      runCommand(['workbench', '--out', join(folder, 'ccdea.html')], withOpener('exit 1')),
      runCommand(['workbench', '--out', join(folder, 'data.csv')], withOpener('exit 1')),
    ]);
    expect(opened).toMatchObject({ status: 0, stderr: expect.stringContaining('Opened') });
    expect(readFileSync(join(folder, 'opened'), 'utf8')).toBe(`${PAGE}\n`);
    expect(unopened).toMatchObject({ status: 0, stdout: `${PAGE}\n`, stderr: expect.stringContaining('No browser') });
    expect([written.status, refused.status, readdirSync(folder).sort()]).toEqual([0, 2, ['ccdea.html', 'opened']]);
    expect(readFileSync(join(folder, 'ccdea.html')).equals(readFileSync(PAGE))).toBe(true);
    expect(readFileSync(PAGE).length).toBeLessThan(3_000_000);
  });

  it('is served by the local cloud too', async () => {
    const server = createServer(createFront({} as Services)).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${WORKBENCH_PATH}`);
    expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect((await response.text()) === readFileSync(PAGE, 'utf8')).toBe(true);
  });
});

describe.skipIf(!hasBrowser)('the workbench', () => {
  it('runs a tagged file at once, gives the files of the command, and answers what if', async () => {
    const page = await openWorkbench();
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(
      /^default-src 'none'; script-src 'sha256-\S+' 'wasm-unsafe-eval'; worker-src blob:; /,
    );
    await give(page, { 'states.csv': STATES });
    await press(page, 'Run');
    expect(await commandIn(page)).toBe('ccdea solve states.csv --out results');
    const folder = await inShell(await commandIn(page), { 'states.csv': STATES });
    await expectResults(page, resultsIn(folder));
    const names = await page
      .locator('a[download]')
      .evaluateAll((links: HTMLAnchorElement[]) => links.map((a) => a.download));
    expect(names.sort()).toEqual([...readdirSync(folder), 'settings.json'].sort());
    const sheets = await readWorkbook(await download(page, 'results.xlsx'));
    expect(sheets.find(({ sheet }) => sheet === 'Scores')?.data).toHaveLength(1 + resultsIn(folder).results.length);
    const wordsOf = (report: Buffer) => String(report).replace(/<script type.*/g, '');
    expect(wordsOf(await download(page, 'report.html'))).toBe(wordsOf(readFileSync(join(folder, 'report.html'))));

    await page.getByRole('combobox', { name: 'Unit' }).selectOption('AL');
    await page.getByLabel('energy input').fill('');
    expect(await textOf(page, '.trial')).toMatch(/Enter a number in every box/);
    await page.getByLabel('energy input').pressSequentially('41.5');
    await choose(page, /^Risk α/, '1%');
    const changed = await readDataset({ name: 'changed', bytes: Buffer.from(STATES.replace(',82.7,', ',41.5,')) });
    const [row] = (await evaluate(changed, { units: ['AL'], alpha: [0.01], measures: ['cost'] })).results;
    expect(await textOf(page, '.trial .value')).toBe(formatScore(row.score!));
    expect(await rowsOf(page, 'Peers').then((rows) => rows.slice(-row.peers.length))).toEqual(
      row.peers.map(({ unit, weight }) => [unit, formatScore(weight), '']),
    );
    // At the very moment of typing, the last trial's figures are gone.
    const shown = await page.getByLabel('energy input').evaluate(async (box: HTMLInputElement) => {
      box.value = '20';
      box.dispatchEvent(new Event('input'));
      await Promise.resolve();
      return document.querySelector<HTMLElement>('.what-if')!.innerText;
    });
    expect(shown).toContain('was 82.7 (−75.8%)');
    expect(shown).not.toMatch(new RegExp(`${formatScore(row.score!)}|Weight`));
    await settle(page);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it('estimates the noise for one who does not know it, as the command does, and keeps it in what if', async () => {
    const page = await openWorkbench();
    const branches = readFileSync('examples/branches.csv', 'utf8').split('\n', 31).join('\n');
    await give(page, { 'branches.csv': branches });
    await press(page, /Question$/);
    expect(await textOf(page, '.card:first-child:has([name=noise])')).toMatch(/^I don’t know/);
    await choose(page, /^I don’t know/);
    await press(page, 'Run');
    expect(await commandIn(page)).toMatch(/--confidence 0.95,0.5 .*--cv auto|--cv auto .*--confidence 0.95,0.5/);
    const expected = resultsIn(await inShell(await commandIn(page), { 'branches.csv': branches }));
    await expectResults(page, expected);

    await page.getByRole('combobox', { name: 'Unit' }).selectOption('Ashfield');
    await page.getByLabel('loans output').fill('1800');
    await settle(page);
    const { inputs, outputs, alpha } = expected.settings;
    const bytes = Buffer.from(branches.replace(',906,', ',1800,'));
    const changed = await readDataset({ name: 'changed', bytes }, { inputs, outputs, cv: expected.noise.cv });
    const [row] = (await evaluate(changed, { units: ['Ashfield'], alpha: [alpha[0]], measures: ['technical'] }))
      .results;
    expect(await textOf(page, '.trial .value')).toBe(formatScore(row.score!));
  });

  it('puts columns into stages, and draws the one that falls short', async () => {
    const page = await openWorkbench();
    const banks = 'bank,input:staff,output:deposits,output:loans\nA,1,4,4\nB,2,4,8\nC,4,8,4\n';
    await give(page, { 'banks.csv': banks });
    await press(page, /Columns$/);
    await page.getByText('Stages inside the unit').click();
    await press(page, 'Split into two stages');
    await type(page, 'Name of stage 2', 'lending');
    await choose(page, 'deposits: Made by', 'stage 1');
    await choose(page, 'deposits: Used by', 'lending');
    expect(await accessibilityFaults(page)).toEqual([]);
    await press(page, /Question$/);
    await choose(page, /^Which stage falls short/);
    await press(page, 'Run');
    expect(await textOf(page, '.lede >> nth=0')).toMatch(/weakest stage is lending, with a mean score of 0.5833/);
    expect(await page.locator('#stages svg').getAttribute('aria-label')).toBe(
      'stage 1: staff → deposits, 0.6667. lending: deposits → loans, 0.5833',
    );
    await expectResults(page, resultsIn(await inShell(await commandIn(page), { 'banks.csv': banks })));
  });

  it('takes a plain workbook on a tablet, and keeps its text as text', async () => {
    const page = await openWorkbench(TABLET);
    const [name, header] = ['<img src=x onerror=alert(1)>', "Bob's <b>rent</b>, net"];
    const rows = [
      ['Our shops'],
      ['shop', 'staff', header, 'sales'],
      [name, 9, 40, 90],
      ['North', 4, 50, 80],
      ['South', 7, 20, 85],
    ];
    const other = [['shop', 'staff', 'sales'], ...rows.slice(3).map(([shop]) => [shop, 1, 2])];
    const files = {
      'our shops.xlsx': buildWorkbook([
        { name: 'Old', rows: other },
        { name: 'New year', rows },
      ]),
    };
    await give(page, files);
    await choose(page, /^Sheet/, 'New year');
    await choose(page, `Role of ${header}`, 'Input');
    expect(await rolesIn(page)).toEqual(['Unit names', 'Input', 'Input', 'Output']);
    await press(page, 'Choose a question');
    expect(await page.getByLabel(/Who could spend less\? Needs a price for every input/).isDisabled()).toBe(true);
    await choose(page, 'A share per column');
    await type(page, /^sales/, '2');
    await page.getByText('All settings', { exact: true }).click();
    await type(page, 'Risk levels', '0.7');
    await press(page, 'Run');
    expect(await textOf(page, '.field:has(:focus)')).toContain('(0, 0.5]');
    expect(await accessibilityFaults(page)).toEqual([]);
    await type(page, 'Risk levels', '10%');
    await type(page, 'Input prices', '30,1');
    await choose(page, 'Who could spend less?');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(TABLET.viewport.width);
    await press(page, 'Run');

    const expected = resultsIn(await inShell(await commandIn(page), files));
    expect(expected.settings).toMatchObject({
      sheet: 'New year',
      cv: { staff: 0.05, [header]: 0.05, sales: 0.02 },
      alpha: [0.1],
      measures: ['cost', 'technical', 'allocative'],
    });
    await expectResults(page, expected);
    expect(await textOf(page, '#unit')).toMatch(new RegExp(`${RegExp.escape(name)} has a score.*${header} input`));
    expect(await page.locator('img, b').count()).toBe(0);
  });

  it('goes through a pasted panel by keyboard, and restores it from its settings file', async () => {
    const page = await openWorkbench();
    await page.evaluate(
      (text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
      },
      PANEL.replaceAll(',', '\t'),
    );
    await settle(page);
    async function tabTo(selector: string, ...keys: string[]) {
      for (let tabs = 0; (await page.locator(`${selector}:focus`).count()) === 0; tabs++) {
        expect(tabs).toBeLessThan(20);
        await page.keyboard.press('Tab');
      }
      for (const key of keys) await page.keyboard.press(key);
      await settle(page);
    }
    // On its way, the menu passes the roles that other columns have.
    await tabTo('[aria-label="Role of rent"]', ...Array(4).fill('ArrowDown'), ...Array(4).fill('ArrowUp'));
    expect((await rolesIn(page)).join()).toBe('Unit names,Period,Input,Input,Output,Output,Not used,Not used');
    await tabTo('.run-bar button', 'Enter');
    expect(await textOf(page, ':focus')).toBe('What do you want to know?');
    await tabTo('[name=question]', ...Array(4).fill('ArrowDown'));
    expect(await textOf(page, '.card:has(:focus)')).toMatch(/^Who improved/);
    await tabTo('[name=noise]', 'ArrowDown');
    await tabTo('[name=caution]', 'ArrowDown', 'ArrowDown');
    await tabTo('.primary', 'Enter');
    expect(await textOf(page, '#time')).not.toMatch(NONSENSE);

    const files = {
      'cells.tsv': await download(page, 'pasted-cells.tsv'),
      'settings.json': await download(page, 'settings.json'),
    };
    const expected = resultsIn(await inShell('ccdea solve cells.tsv --settings settings.json --out results', files));
    expect(expected.settings).toMatchObject({ time: 'year', cv: 0.05, alpha: [0.5] });
    await expectResults(page, expected);

    await page.goBack();
    await choose(page, 'Who could make more?');
    await press(page, /Report$/);
    expect(await textOf(page, '.keep')).toContain('Your choices have changed');
    await drop(page, 'settings.json', String(files['settings.json']));
    expect(await page.getByLabel('Who improved').isChecked()).toBe(true);
    await press(page, /Report$/);
    expect(await textOf(page, '.keep')).not.toContain('Your choices have changed');
  });

  it('shows the problems of a bad file at their cells, and loses no choices', async () => {
    const page = await openWorkbench();
    expect(await accessibilityFaults(page)).toEqual([]);
    const lines = Array.from({ length: 101 }, (_, unit) => `U${unit},${5 + (unit % 7)},${9 + (unit % 11)},3`);
    const fileWith = (cell: string) =>
      ['unit,staff,sales,k', 'North,n/a,4,1', ...lines, `South,2,${cell},1`].join('\n');
    await give(page, { 'shops.csv': fileWith('many') });
    await choose(page, 'Role of k', 'Fixed input');
    expect(await page.locator('.faulty').allInnerTexts()).toEqual(['n/a', 'many']);
    expect(await textOf(page, '#row-104 + .fault')).toMatch(/"many" is not a number. Enter the number alone/);
    await press(page, 'Run');
    expect(await textOf(page, ':focus')).toMatch(/^2 things to put right/);
    await press(page, 'Leave out incomplete units');

    await drop(page, 'huge.csv', LIMITS.fileBytes + 1);
    expect(await textOf(page, '.message')).toMatch(/^huge.csv: The file is 129 MB, and the limit is 128 MB/);
    // The rest of the rows are alike, and axe is slow.
    await page
      .locator('.sheet tbody')
      .evaluate((body) => [...body.children].slice(4).forEach((row) => (row.hidden = true)));
    expect(await accessibilityFaults(page)).toEqual([]);
    const widened = fileWith('7').replace(/^/gm, 'x,');
    await give(page, { 'shops.csv': widened });
    expect(await textOf(page, '.message')).toMatch(/^Your choices are kept. New, and not used yet: "x"/);
    await press(page, 'Run');
    const settings = { unit: 'unit', inputs: ['staff', 'k'], outputs: ['sales'], fixed: ['k'], skipIncomplete: true };
    await expectResults(
      page,
      await evaluate(await readDataset({ name: 'shops', bytes: Buffer.from(widened) }, settings)),
    );
  });

  it('clips nothing on a phone or a tablet, and prints no controls', async () => {
    const page = await openWorkbench({ viewport: { width: 390, height: 800 } });
    const clipped = (selector: string) =>
      page.locator(selector).evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
    await give(page, { 'states.csv': STATES.replace(/\n/g, '\nRoyal Infirmary and Teaching Hospital of ') });
    expect(await clipped('html, .run-bar, .run-bar .button')).toBe(0);
    await press(page, 'Run');
    await page.setViewportSize(TABLET.viewport);
    expect(await page.locator('#unit .bar').first().isVisible()).toBe(true);
    expect(await clipped('#unit .scroller, .paged tbody a')).toBe(0);
    await page.locator('.paged tbody th a').last().click();
    expect(new URL(page.url()).hash).toBe('#unit');
    expect(await page.getByRole('button', { name: 'Copy its link' }).count()).toBe(0);
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator(':is(input, select, .button):visible').count()).toBe(0);
    await page.evaluate('window.print = () => {}; document.querySelector(".handouts .one").click()');
    expect(await textOf(page, 'body')).toBe(await textOf(page, '.unit-sheets article'));
  });

  it('survives a worker that dies, and cancels a run', async () => {
    const page = await openWorkbench();
    const many = Array.from({ length: 20_000 }, (_, unit) => `U${unit},${1 + (unit % 97)},${1 + (unit % 89)}`);
    const settings = JSON.stringify({ measures: ['technical', 'scale'], cv: 0.1 });
    await give(page, { 'many.csv': ['unit,i_a,o_b', ...many].join('\n'), 'settings.json': settings });
    async function start() {
      const [worker] = await Promise.all([page.waitForEvent('worker'), page.locator('.primary').click()]);
      return worker;
    }
    await (await start()).evaluate(() => void setTimeout(() => reportError(new Error('Out of memory'))));
    await settle(page);
    expect(await textOf(page, '.message')).toMatch(/stopped unexpectedly.*choices are kept.*Out of memory/);

    const worker = await start();
    await page.getByText('Scoring the units').waitFor();
    await Promise.all([worker.waitForEvent('close'), press(page, 'Cancel')]);
    await press(page, 'Choose a question');
    expect(await textOf(page, 'main')).toContain('Measures: Technical efficiency · Scale efficiency');
  });
});
