import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
/** This list takes the place of Playwright's own, so it repeats what the tests need of that. */
const DISABLED_FEATURES = [
  // Each window would load these as pages of its own, which takes as long as the page under test.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'LensOverlay',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
  'Translate',
];

const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
const executablePath = process.env.CCDEA_CHROMIUM || onPath.find((path) => existsSync(path));

export const hasBrowser = executablePath !== undefined;
if (!hasBrowser) {
  process.stderr.write('Skipping the tests in a browser: put chromium on PATH, or its path in CCDEA_CHROMIUM.\n');
}

export const launchBrowser = () =>
  chromium.launch({ executablePath, args: [...OFFLINE, `--disable-features=${DISABLED_FEATURES.join(',')}`] });
