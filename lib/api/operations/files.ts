import { ANALYSES } from '../../analyses/catalogue.ts';
import { contentTypeOf } from '../../runs/content-types.ts';
import { CHANGES_FILE } from '../../runs/store/comparisons.ts';
import { fileOrLink } from '../../runs/store/links.ts';
import type { ValidRequest } from '../contract.ts';
import { readyRunAt, type RunPath } from '../lookup.ts';
import { Problem } from '../problems.ts';
import { bytesResponse, redirectResponse, type Response } from '../responses.ts';

/** In base64 this is 5.3 MB of the 6 MB that a Lambda may answer with. */
const MAX_INLINE_BYTES = 4_000_000;

async function serveFile(path: RunPath, fileName: string, otherCause = ''): Promise<Response> {
  const run = await readyRunAt(path, ({ hasFiles }) => hasFiles);
  const file = await fileOrLink(run, fileName, MAX_INLINE_BYTES);
  if (!file)
    throw new Problem(404, `The ${fileName} of run ${run.id} is no longer kept${otherCause}. Start a new run.`);
  return 'link' in file ? redirectResponse(file.link) : bytesResponse(file.bytes, contentTypeOf(fileName));
}

export function getTable({ path, query, accept }: ValidRequest<'getTable'>): Promise<Response> {
  const format = query.format ?? (accept.includes('text/csv') ? 'csv' : 'json');
  const maker = ANALYSES.find(({ tables }) => Object.hasOwn(tables, path.table));
  return serveFile(path, `${path.table}.${format}`, maker && `, or the run was made without ${maker.askedBy}`);
}

export function getChanges({ path }: ValidRequest<'getChanges'>): Promise<Response> {
  return serveFile(path, CHANGES_FILE);
}

export function getReport({ path }: ValidRequest<'getReport'>): Promise<Response> {
  return serveFile(path, 'report.html');
}

export function getWorkbook({ path }: ValidRequest<'getWorkbook'>): Promise<Response> {
  return serveFile(path, 'results.xlsx');
}
