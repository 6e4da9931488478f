import * as z from 'zod';
import { DATASET_EXTENSIONS } from '../reading/formats.ts';
import { FINDING_TABLE_NAMES } from '../analyses/catalogue.ts';
import { TABLE_NAMES } from '../report/tables.ts';
import type { CONTENT_TYPES } from '../runs/content-types.ts';
import { COMPANION_ENDINGS, COMPANIONS, MAX_NAME_BYTES, nameFault, uploadEnding } from '../runs/names.ts';
import { RUN_ID_PATTERN } from '../runs/run-id.ts';
import type { OperationId } from './routes.ts';
import { measure, rowStatus, settingsSchema, type SchemaName } from './schemas.ts';

/** One operation: it validates the requests, and the OpenAPI document is made from it. */
export interface Contract {
  summary: string;
  path?: z.ZodObject;
  query?: z.ZodObject;
  headers?: z.ZodObject;
  body?: z.ZodType;
  status?: number;
  json?: SchemaName;
  /** The forms of a stored file that it serves. A large one is a redirect to S3. */
  files?: (keyof typeof CONTENT_TYPES)[];
}

// A description doubles as the fix in an error message, unless the check gives its own.
const name = z
  .string()
  .normalize('NFC')
  .superRefine((text, context) => {
    const fix = nameFault(text);
    if (fix) context.addIssue({ code: 'custom', params: { fix } });
  })
  .describe(`a name of up to ${MAX_NAME_BYTES} bytes without / \\ ? # %, not ending in .settings or .covariance`);
const run = z
  .string()
  .regex(new RegExp(`^(latest|latest-succeeded|${RUN_ID_PATTERN})$`))
  .describe("a run's id, latest or latest-succeeded");
export const runId = z.string().regex(new RegExp(`^${RUN_ID_PATTERN}$`));
const token = z.string().regex(/^[!-~]{1,256}$/);
const cursor = z.string().max(1024).optional().describe('the cursor of the page before');
const filename = z
  .string()
  .refine(uploadEnding)
  .describe(`a file name that ends in ${[...DATASET_EXTENSIONS, ...Object.values(COMPANION_ENDINGS)].join(', ')}`);

function limit(usual: number, most: number): z.ZodDefault<z.ZodCoercedNumber> {
  return z.coerce.number().int().min(1).max(most).default(usual).describe(`a page size from 1 to ${most}`);
}

const TABLES = [...TABLE_NAMES, ...FINDING_TABLE_NAMES];
const ofDataset = z.object({ name });
const ofRun = z.object({ name, run });
const listPage = z.strictObject({ limit: limit(50, 100), cursor });

export const CONTRACTS = {
  listDatasets: { summary: 'List the datasets by name', query: listPage, json: 'DatasetPage' },
  deleteDataset: {
    summary: 'Delete a dataset, with its runs and every version of its files',
    path: ofDataset,
    status: 202,
    json: 'Deletion',
  },
  listDeletions: { summary: "List a dataset's deletions that are not finished", path: ofDataset, json: 'DeletionList' },
  preflight: {
    summary: "Get what an upload should be checked with: the stored companion files, and the service's memory",
    path: ofDataset,
    json: 'Preflight',
  },
  createUpload: {
    summary: "Get a link to PUT a dataset's file, its settings, its covariances or its reference file to",
    path: ofDataset,
    body: z.strictObject({
      filename,
      staged: z.boolean().optional().describe('true for a companion that is sent for data that will name it, or false'),
      companions: z
        .partialRecord(z.enum(COMPANIONS), token.nullable())
        .optional()
        .describe(`for data, an object with the version id of its ${COMPANIONS.join(', ')}, or null for none`),
    }),
    json: 'UploadLink',
  },
  listRuns: { summary: "List a dataset's runs, newest first", path: ofDataset, query: listPage, json: 'RunPage' },
  startRun: {
    summary: "Start a run of a dataset's newest file, with settings laid over its own",
    path: ofDataset,
    headers: z.object({
      'idempotency-key': token.optional().describe('up to 256 ASCII characters without spaces, the same for each try'),
    }),
    body: z.union([z.strictObject({ settings: settingsSchema }), settingsSchema]).optional(),
    status: 202,
    json: 'Run',
  },
  getRun: { summary: "Get a run's status and progress", path: ofRun, json: 'Run' },
  deleteRun: {
    summary: 'Delete a run, and stop it if it is running',
    // `latest` would name another run when the request is repeated.
    path: ofDataset.extend({ run: runId.describe("a run's id") }),
    status: 202,
    json: 'Deletion',
  },
  getHeader: { summary: "Get a run's settings, warnings, data hash and engine version", path: ofRun, json: 'Header' },
  getResults: {
    summary: "Page through a finished run's rows, by observation, α and measure",
    path: ofRun,
    query: z.strictObject({
      unit: z.string().normalize('NFC').optional().describe("a unit's name"),
      period: z.string().normalize('NFC').optional().describe("a period's name, in a run that has periods"),
      alpha: z.coerce.number().gt(0).max(0.5).optional().describe('a risk level in (0, 0.5]'),
      measure: measure.optional().describe("a measure's name, such as cost"),
      status: rowStatus.optional().describe('optimal, infeasible or failed'),
      limit: limit(1000, 10_000),
      cursor,
    }),
    json: 'ResultPage',
  },
  getTable: {
    summary: 'Get one table',
    path: ofRun.extend({ table: z.enum(TABLES).describe(`one of ${TABLES.join(', ')}`) }),
    query: z.strictObject({
      format: z.enum(['json', 'csv']).optional().describe('json or csv; without it the Accept header decides'),
    }),
    json: 'Table',
    files: ['json', 'csv'],
  },
  getChanges: { summary: 'Get what moved since the last good run', path: ofRun, json: 'Comparison', files: ['json'] },
  getReport: { summary: 'Get the report', path: ofRun, files: ['html'] },
  getWorkbook: { summary: 'Get the tables as a workbook', path: ofRun, files: ['xlsx'] },
  getOpenApi: { summary: 'Get this document', json: 'OpenApi' },
} satisfies Record<OperationId, Contract>;

type Part<Id extends OperationId, Key extends keyof Contract> =
  (typeof CONTRACTS)[Id] extends Record<Key, infer Schema> ? z.output<Schema> : unknown;

export interface ValidRequest<Id extends OperationId> {
  path: Part<Id, 'path'>;
  query: Part<Id, 'query'>;
  headers: Part<Id, 'headers'>;
  body: Part<Id, 'body'>;
  accept: string;
}
