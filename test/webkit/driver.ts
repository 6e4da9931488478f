// The few WebDriver calls that the check needs. Playwright drives only its own build of WebKit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MILLISECONDS = 300_000;
const POLL_MILLISECONDS = 200;

export interface WebKit {
  open(url: string): Promise<unknown>;
  /** Runs a function in the page. */
  evaluate<Args extends unknown[], Value>(script: (...args: Args) => Value, ...args: Args): Promise<Awaited<Value>>;
}

export async function until(what: string, isSo: () => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(POLL_MILLISECONDS);
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts WebKitGTK on the display that is set, and ends it after `use`. */
export async function withWebKit(use: (browser: WebKit) => Promise<void>): Promise<void> {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], { stdio: 'ignore' });
  await once(driver, 'spawn').catch(() => {
    throw new Error('There is no WebKitWebDriver. On Debian: apt-get install webkit2gtk-driver xvfb xauth');
  });
  async function send<Value>(method: string, path: string, body?: object): Promise<Value> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = (await response.json()) as { value: Value };
    if (!response.ok) throw new Error(JSON.stringify(value));
    return value;
  }
  try {
    await until('the driver', () => send('GET', '/status').catch(() => false));
    const capabilities = { alwaysMatch: { timeouts: { script: PATIENCE_MILLISECONDS } } };
    const session = `/session/${(await send<{ sessionId: string }>('POST', '/session', { capabilities })).sessionId}`;
    await use({
      open: (url) => send('POST', `${session}/url`, { url }),
      evaluate: (script, ...args) =>
        send('POST', `${session}/execute/sync`, { script: `return (${script})(...arguments)`, args }),
    }).finally(() => send('DELETE', session));
  } finally {
    driver.kill();
  }
}
