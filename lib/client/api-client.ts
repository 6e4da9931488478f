import { randomUUID } from 'node:crypto';
import { ROUTES, splitRoute, type OperationId } from '../api/routes.ts';
import type { Shape } from '../api/schemas.ts';
import type { SourceFile } from '../reading/formats.ts';
import type { MeasureName } from '../measures/catalogue.ts';
import type { Settings } from '../study/settings.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow, Status } from '../study/result.ts';
import type { UploadTags } from '../runs/store/uploads.ts';
import { ApiError, hasStatus, Transport, USUAL_PATIENCE, type Patience, type RequestSigner } from './http.ts';
import { streamedPut, type UploadProgress } from './streamed-put.ts';

export type Run = Shape<'Run'>;
export type Preflight = Shape<'Preflight'>;
export type Deletion = Shape<'Deletion'>;
export type DatasetEntry = Shape<'DatasetPage'>['datasets'][number];

/** `id` may also be `latest` or `latest-succeeded`. */
export type RunAddress = Pick<Run, 'dataset' | 'id'>;

export type ResultFilter = { unit?: string; period?: string; alpha?: number; measure?: MeasureName; status?: Status };

interface Call {
  path?: Record<string, string>;
  query?: Record<string, string | number | undefined>;
  headers?: Record<string, string>;
  body?: object;
}

const RESULTS_PER_PAGE = 10_000;

const pathOf = ({ dataset, id }: RunAddress): Call['path'] => ({ name: dataset, run: id });

/** One method for each route. A list is an async iterable that fetches its pages as they are needed. */
export class ApiClient {
  readonly patience: Patience;
  readonly #transport: Transport;
  readonly #baseUrl: string;
  readonly #sign: RequestSigner;

  constructor(baseUrl: string, sign: RequestSigner = async ({ headers }) => headers, patience = USUAL_PATIENCE) {
    this.patience = patience;
    this.#transport = new Transport(patience);
    this.#baseUrl = baseUrl.replace(/\/+$/, '');
    this.#sign = sign;
  }

  datasets(): AsyncGenerator<DatasetEntry> {
    return this.#list('listDatasets', 'datasets', {});
  }

  /** Newest first. */
  runs(dataset: string): AsyncGenerator<Run> {
    return this.#list('listRuns', 'runs', { path: { name: dataset } });
  }

  /** Null from a service that is too old to have this route. */
  async preflight(dataset: string): Promise<Preflight | null> {
    try {
      return await this.#json('preflight', { path: { name: dataset } });
    } catch (error) {
      if (hasStatus(error, 404)) return null;
      throw error;
    }
  }

  /** Fetches a link that the API gave. The object exists, so a 404 is the passing fault of a new bucket. */
  download(link: string): Promise<Response> {
    return this.#transport.send(new URL(link), async () => ({}), [404]);
  }

  /** Puts one file in the bucket, and resolves to the S3 version that it got. Its name tells only its kind. */
  async putFile(
    dataset: string,
    { name, bytes }: SourceFile,
    tags: UploadTags = {},
    onProgress?: UploadProgress,
  ): Promise<string | null> {
    const link = await this.#json<Shape<'UploadLink'>>('createUpload', {
      path: { name: dataset },
      body: { filename: name, ...tags },
    });
    const response = await this.#transport.send(new URL(link.url), async () => streamedPut(bytes, onProgress));
    await response.arrayBuffer();
    return response.headers.get('x-amz-version-id');
  }

  startRun(dataset: string, settings: Settings = {}): Promise<Run> {
    const headers = { 'idempotency-key': randomUUID() };
    return this.#json('startRun', { path: { name: dataset }, headers, body: { settings } });
  }

  deleteDataset(dataset: string): Promise<Deletion> {
    return this.#json('deleteDataset', { path: { name: dataset } });
  }

  deleteRun(run: RunAddress): Promise<Deletion> {
    return this.#json('deleteRun', { path: pathOf(run) });
  }

  /** Those that are not finished. */
  async deletions(dataset: string): Promise<Deletion[]> {
    return (await this.#json<Shape<'DeletionList'>>('listDeletions', { path: { name: dataset } })).deletions;
  }

  run(run: RunAddress): Promise<Run> {
    return this.#json('getRun', { path: pathOf(run) });
  }

  header(run: RunAddress): Promise<ResultsHeader> {
    return this.#json('getHeader', { path: pathOf(run) });
  }

  results(run: RunAddress, filter: ResultFilter = {}): AsyncGenerator<ResultRow> {
    return this.#list('getResults', 'results', { path: pathOf(run), query: { ...filter, limit: RESULTS_PER_PAGE } });
  }

  /** The same rows in one batch for each observation. */
  async *resultsByUnit(run: RunAddress, filter?: ResultFilter): AsyncGenerator<ResultRow[]> {
    let batch: ResultRow[] = [];
    for await (const row of this.results(run, filter)) {
      if (batch.length > 0 && (batch[0].unit !== row.unit || batch[0].period !== row.period)) {
        yield batch;
        batch = [];
      }
      batch.push(row);
    }
    if (batch.length > 0) yield batch;
  }

  changes(run: RunAddress): Promise<Shape<'Comparison'>> {
    return this.#json('getChanges', { path: pathOf(run) });
  }

  table(run: RunAddress, table: string, format: 'json' | 'csv'): Promise<Response> {
    return this.#call('getTable', { path: { ...pathOf(run), table }, query: { format } });
  }

  report(run: RunAddress): Promise<Response> {
    return this.#call('getReport', { path: pathOf(run) });
  }

  workbook(run: RunAddress): Promise<Response> {
    return this.#call('getWorkbook', { path: pathOf(run) });
  }

  async #call(id: OperationId, { path = {}, query = {}, headers: given, body: json }: Call): Promise<Response> {
    const route = splitRoute(ROUTES[id]);
    const url = new URL(this.#baseUrl + route.path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(path[name])));
    // Not URLSearchParams: it writes a space as a plus, which a signature and a server may read differently.
    url.search = Object.entries(query)
      .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encodeURIComponent(value)}`))
      .join('&');
    const { method } = route;
    const body = json && JSON.stringify(json);
    const headers: Record<string, string> = { ...given, ...(body && { 'content-type': 'application/json' }) };
    const prepare = async (): Promise<RequestInit> => ({
      method,
      body,
      headers: await this.#sign({ method, url, headers, body }),
    });
    const response = await this.#transport.send(url, prepare);
    const location = response.status === 303 && response.headers.get('location');
    return location ? this.download(location) : response;
  }

  async #json<Answer>(id: OperationId, call: Call): Promise<Answer> {
    const response = await this.#call(id, call);
    if (response.headers.get('content-type')?.includes('json')) return (await response.json()) as Answer;
    throw new ApiError(response.status, `${this.#baseUrl} did not answer with JSON. Is it the address of the API?`);
  }

  async *#list<Item>(id: OperationId, field: string, call: Call): AsyncGenerator<Item> {
    let cursor: string | undefined;
    do {
      const query = { ...call.query, cursor };
      const page = await this.#json<Record<string, Item[]> & { cursor: string | null }>(id, { ...call, query });
      yield* page[field];
      cursor = page.cursor ?? undefined;
    } while (cursor !== undefined);
  }
}
