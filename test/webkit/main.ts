// Runs a study in WebKit from file://, where a worker can neither read a blob nor start a worker.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildWorkbench } from '../../lib/build/workbench.ts';
import { evaluate, readDataset, type Results } from '../../lib/index.ts';
import { bundlePage } from '../../lib/report/page/bundle.ts';
import { until, type WebKit, withWebKit } from './driver.ts';

/** Enough work for a second thread to be started. */
const UNITS = 1200;
const TOLERANCE = 1e-7;
const SETTINGS = { cv: 0.05 };
const DATA = [
  'unit,input:staff,input:area,output:sales,output:visits',
  ...Array.from({ length: UNITS }, (_, unit) => [`U${unit}`, ...[97, 89, 83, 79].map((cycle) => 50 + (unit % cycle))]),
].join('\n');

/** Waits for the work to end, and throws any fault that the page then shows. */
async function settle(browser: WebKit): Promise<void> {
  await until('the page', () => browser.evaluate(() => !document.querySelector('dialog[open], [aria-busy="true"]')));
  assert.equal(await browser.evaluate(() => document.querySelector('.is-fault, .problems')?.textContent ?? ''), '');
}

async function drop(browser: WebKit, files: Record<string, string>): Promise<void> {
  await browser.evaluate((texts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
  await settle(browser);
}

async function press(browser: WebKit, label: string): Promise<void> {
  await browser.evaluate(
    (text) => [...document.querySelectorAll('button')].find((one) => one.textContent === text)!.click(),
    label,
  );
  await settle(browser);
}

function downloaded(browser: WebKit, name: string): Promise<string> {
  return browser.evaluate(
    (selector) => seen.blobs.get(document.querySelector<HTMLAnchorElement>(selector)!.href)!.text(),
    `a[download="${name}"]`,
  );
}

/** Keeps the blobs that the page links to, and counts the batches of units that other threads score. */
function watch(): void {
  const [blobs, createUrl] = [new Map<string, unknown>(), URL.createObjectURL];
  const seen = { blobs, batches: 0 };
  URL.createObjectURL = (blob) => {
    const url = createUrl(blob);
    blobs.set(url, blob);
    return url;
  };
  window.Worker = class extends Worker {
    override postMessage(message: unknown, ports: Transferable[]): void {
      // The only message that is null hands a scorer its port.
      if (message !== null) return super.postMessage(message, ports);
      const [run, { port1: scorer, port2 }] = [ports[0] as MessagePort, new MessageChannel()];
      run.onmessage = ({ data }) => scorer.postMessage(data);
      scorer.onmessage = ({ data }) => {
        if (data !== 'ready') seen.batches++;
        run.postMessage(data);
      };
      super.postMessage(message, [port2]);
    }
  };
  Object.assign(window, { seen });
}
declare const seen: { blobs: Map<string, Blob>; batches: number };

await bundlePage();
await buildWorkbench();
const expected = await evaluate(await readDataset({ name: 'shops.csv', bytes: Buffer.from(DATA) }, SETTINGS), SETTINGS);

await withWebKit(async (browser) => {
  await browser.open(pathToFileURL(resolve('dist/workbench.html')).href);
  await browser.evaluate(watch);
  await drop(browser, { 'shops.csv': DATA, 'settings.json': JSON.stringify(SETTINGS) });
  await press(browser, 'Run');

  const { results }: Results = JSON.parse(await downloaded(browser, 'results.json'));
  const scores = results.map(({ score }) => score);
  assert.equal(scores.length, expected.results.length);
  expected.results.forEach(({ unit, score }, at) => assert.ok(Math.abs(scores[at]! - score!) < TOLERANCE, unit));

  await until('a trial', () => browser.evaluate(() => /\d/.test(document.querySelector('.trial .value')!.textContent)));
  const [cores, batches] = await browser.evaluate(() => [navigator.hardwareConcurrency, seen.batches]);
  assert.ok(cores === 1 || batches > 0, 'No other thread scored a unit.');

  // These downloads outlive the workers that made them.
  await drop(browser, { 'settings.json': JSON.stringify({ rts: 'vrs' }) });
  await press(browser, 'Run');
  await press(browser, 'Compare');
  assert.equal((await downloaded(browser, 'comparison.csv')).trim().split('\n').length, 1 + UNITS);
  assert.match(await downloaded(browser, 'run-1-report.html'), /<\/html>\n$/);
  console.log(
    `WebKit gave the library's ${scores.length} scores, ${batches} batches of them from other threads, answered what if, and compared two runs.`,
  );
});
