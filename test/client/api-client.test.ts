import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { ApiClient } from '../../lib/client/api-client.ts';

vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn() }));
beforeEach(() => void vi.mocked(sleep).mockClear());

type Answer = [status: number, body: unknown, headers?: Record<string, string>];
const RUN = { dataset: 'a b+é', id: 'latest' };

/** A server that gives the answers in turn, and the last one from then on. */
async function serving(answersAt: (url: string) => Answer[]) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    const answers = answersAt(url);
    const [status, body, headers] = answers[Math.min(requests.push(request), answers.length) - 1];
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    request.on('end', () => response.end(JSON.stringify(body))).resume();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const api = new ApiClient(`${url}/stage/`, async ({ headers }) => ({ ...headers, authorization: 'signed' }));
  return { api, requests, server, url };
}

it('encodes names, follows cursors and joins a unit that two pages share', async () => {
  const { api, requests } = await serving(() => [
    [200, { results: [{ unit: 'A' }, { unit: 'B' }], cursor: 'next' }],
    [200, { results: [{ unit: 'B' }], cursor: null }],
  ]);
  const units = await Array.fromAsync(api.resultsByUnit(RUN, { unit: 'x y+z' }));

  expect(units).toEqual([[{ unit: 'A' }], [{ unit: 'B' }, { unit: 'B' }]]);
  expect(requests[1].url).toBe(
    '/stage/datasets/a%20b%2B%C3%A9/runs/latest/results?unit=x%20y%2Bz&limit=10000&cursor=next',
  );
});

it('follows a redirect without its signature', async () => {
  const { api, requests } = await serving((url) => [
    [303, '', { location: `${url}/link` }],
    [200, 'report'],
  ]);
  expect(await (await api.report(RUN)).json()).toBe('report');
  expect(requests.map(({ headers }) => headers.authorization)).toEqual(['signed', undefined]);
});

it('sends a file in pieces under its length, from its start again after a fault, and tells how far it is', async () => {
  const { api, requests, server } = await serving((url) => [
    [200, { url: `${url}/link` }],
    [503, ''],
    [200, '', { 'x-amz-version-id': 'v1' }],
  ]);
  const bodies: Promise<Buffer>[] = [];
  server.prependListener('request', (request) => bodies.push(buffer(request).catch(() => Buffer.alloc(0))));
  const [bytes, told] = [randomBytes(150_000), [] as number[]];

  expect(await api.putFile('a', { name: 'a.csv', bytes }, {}, (sent) => told.push(sent))).toBe('v1');
  expect((await bodies[2]).equals(bytes)).toBe(true);
  expect([requests[2].headers['content-length'], requests[2].headers['transfer-encoding']]).toEqual([
    '150000',
    undefined,
  ]);
  expect(told.slice(-4)).toEqual([0, 65_536, 131_072, 150_000]);
});

const BUSY: Answer = [503, { message: 'Service Unavailable' }];
const minutesWaited = () => vi.mocked(sleep).mock.calls.reduce((sum, [pause]) => sum + pause!, 0) / 60_000;

it('waits minutes for a throttled service, and repeats a start under one key', async () => {
  const { api, requests } = await serving(() => [[429, {}], ...Array(30).fill(BUSY), [200, { id: '1' }]]);
  expect(await api.startRun('a')).toEqual({ id: '1' });
  expect(minutesWaited()).toBeGreaterThan(2);

  await api.startRun('a');
  const keys = requests.map(({ headers }) => headers['idempotency-key']);
  expect([new Set(keys.slice(0, -1)).size, new Set(keys).size]).toEqual([1, 2]);
});

it('gives up on a throttled service after ten minutes, and on a broken one much sooner', async () => {
  await expect((await serving(() => [BUSY])).api.run(RUN)).rejects.toMatchObject({ status: 503 });
  expect(Math.floor(minutesWaited())).toBe(10);
  const broken = await serving(() => [[500, { detail: 'Down.' }]]);
  await expect(broken.api.run(RUN)).rejects.toMatchObject({ status: 500, message: 'Down.' });
  expect(broken.requests).toHaveLength(5);
});

it('waits out a 404 from a link, but not one from the API', async () => {
  const { api } = await serving((url) => [
    [303, '', { location: `${url}/link` }],
    [404, ''],
    [200, 'report'],
    [404, {}],
  ]);
  expect(await (await api.report(RUN)).json()).toBe('report');
  await expect(api.report(RUN)).rejects.toMatchObject({ status: 404 });
  expect(sleep).toHaveBeenCalledTimes(1);
});

it("gives the gateway's refusal at once", async () => {
  const { api, requests } = await serving(() => [[403, { message: 'Forbidden' }]]);
  await expect(api.run(RUN)).rejects.toMatchObject({ name: 'ApiError', status: 403, message: 'Forbidden' });
  expect(requests).toHaveLength(1);
});

it('says when the address is not that of the API, or cannot be reached', async () => {
  const { api, server, url } = await serving(() => [[200, '', { 'content-type': 'text/html' }]]);
  await expect(api.run(RUN)).rejects.toThrow('Is it the address of the API?');
  server.close().closeAllConnections();
  await expect(api.run(RUN)).rejects.toThrow(`Could not reach ${url}: ECONNREFUSED.`);
  expect(Math.floor(minutesWaited())).toBe(10);

  vi.mocked(sleep).mockClear();
  await expect(new ApiClient(url).run(RUN)).rejects.toThrow('ECONNREFUSED');
  expect(sleep).toHaveBeenCalledTimes(4);
});
