import * as z from 'zod';
import { ANALYSES } from '../analyses/catalogue.ts';
import { MEASURE_NAMES } from '../measures/catalogue.ts';
import { SETTING_KEYS } from '../study/all-settings.ts';
import { SCHEMA_KIT, schemaOfSettings } from '../study/schemas.ts';
import { COMPANIONS } from '../runs/names.ts';
import { RUN_STATUSES, TRIGGERS } from '../runs/run.ts';

// What the API answers with. A later release may add fields, so none of these objects is closed.

const count = z.int().min(0);
const time = z.iso.datetime();
const cursor = z.string().nullable().describe('Pass it back for the next page. Null on the last page.');

const period = z.string().optional().describe('Only in a run that has periods.');

export const settingsSchema = schemaOfSettings(SETTING_KEYS);
export const measure = z.enum(MEASURE_NAMES);
export const rowStatus = z.enum(['optimal', 'infeasible', 'failed']);

const run = z.object({
  id: z.string(),
  dataset: z.string(),
  status: z.enum(RUN_STATUSES),
  progress: z
    .object({ done: count, total: count })
    .describe('In cells: one observation at one α. 0 of 0 until planned.'),
  runsAhead: count.describe('While the run is queued, how many must end before it begins. Otherwise 0.'),
  error: z.string().nullable().describe('Why the run is failed or partial.'),
  fault: z.enum(['input', 'service']).nullable().describe('input if the files or the settings need a fix.'),
  missing: z
    .object({ count, cells: z.array(z.object({ unit: z.string(), period, alpha: z.number() })) })
    .nullable()
    .describe('The cells that the summary did not find: how many, and the first 100.'),
  trigger: z.enum(TRIGGERS),
  source: z.object({
    filename: z.string(),
    versionId: z.string().nullable().describe('For an upload, the x-amz-version-id that its PUT was answered with.'),
  }),
  createdAt: time,
  finishedAt: time.nullable(),
});

const dataset = z.object({ name: z.string(), filename: z.string(), uploadedAt: time, latestRun: run.nullable() });

const interval = z.tuple([z.number(), z.number()]).describe('At 95%.');

const deletion = z.object({
  dataset: z.string(),
  runs: z.array(z.string()).nullable().describe('The ids of the runs that go. Null if the whole dataset does.'),
  requestedAt: time,
});

const peers = z.array(z.object({ unit: z.string(), period, weight: z.number() }));
const targets = z.array(z.object({ variable: z.string(), observed: z.number(), target: z.number() }));

const resultRow = z.object({
  unit: z.string(),
  period,
  group: z.string().optional(),
  alpha: z.number().nullable(),
  measure,
  status: rowStatus,
  score: z.number().nullable(),
  peers,
  targets,
  gap: z.number().optional(),
  constraints: z
    .array(
      z.object({
        name: z.string(),
        slack: z.number(),
        riskMargin: z.number(),
        shadowPrice: z.number(),
        tradeOff: z.number().optional(),
      }),
    )
    .optional(),
  scalePrice: z.number().optional(),
  total: z.object({ observed: z.number(), target: z.number() }).optional(),
  slacks: z.array(z.object({ variable: z.string(), slack: z.number() })).optional(),
  returns: z.enum(['increasing', 'constant', 'decreasing']).optional(),
  interval: interval.optional(),
  stages: z
    .array(z.object({ name: z.string(), alone: z.number().nullable(), score: z.number().optional(), peers, targets }))
    .optional(),
  appraisal: z.object({ own: z.number(), others: z.number(), maverick: z.number() }).optional(),
  reason: z.string().optional(),
});

const scoreChanges = z.array(
  z.object({
    unit: z.string(),
    period,
    alpha: z.number().nullable(),
    measure,
    before: z.number().nullable(),
    after: z.number().nullable(),
  }),
);

const changes = z.object({
  formatVersion: z.literal(1),
  dataChanged: z.boolean(),
  engineChanged: z.boolean(),
  changedSettings: z.array(z.string()),
  counts: z.record(z.string(), count).describe('Complete, whereas each list stops at 5,000 entries.'),
  moved: scoreChanges,
  joined: scoreChanges.describe('Units that became efficient.'),
  left: scoreChanges.describe('Units that stopped being efficient.'),
  addedUnits: z.array(z.string()),
  removedUnits: z.array(z.string()),
});

const names = z.array(z.string()).readonly();

const header = z.object({
  formatVersion: z.literal(1),
  engineVersion: z.string(),
  dataHash: z.string(),
  settings: settingsSchema,
  variables: z.array(
    z.object({ name: z.string(), role: z.enum(['input', 'output']), kind: z.enum(['fixed', 'bad']).optional() }),
  ),
  warnings: z.array(z.string()),
  hasNoise: z.boolean().optional().describe('Only where some figure is random.'),
  returnsToScale: z.record(z.string(), z.string()).optional().describe("Each measure's own."),
  periods: z.array(z.string()).optional(),
  groups: z.array(z.string()).optional(),
  reference: z.object({ observations: count }).optional(),
  network: z
    .object({
      stages: z.array(z.object({ name: z.string(), uses: names, makes: names })).readonly(),
      links: names,
    })
    .optional(),
  ...Object.fromEntries(ANALYSES.map(({ key, schema }) => [key, schema(SCHEMA_KIT).optional()])),
});

export const SCHEMAS = {
  Settings: settingsSchema,
  Run: run,
  ResultRow: resultRow,
  DatasetPage: z.object({ datasets: z.array(dataset), cursor }),
  RunPage: z.object({ runs: z.array(run), cursor }),
  ResultPage: z.object({ results: z.array(resultRow), cursor }),
  UploadLink: z.object({ url: z.url().describe('PUT the file here, with no other credentials.'), expiresAt: time }),
  Preflight: z.object({
    companions: z
      .partialRecord(z.enum(COMPANIONS), z.object({ versionId: z.string(), url: z.url() }))
      .describe('Those that the dataset has, each with a short-lived link.'),
    maxMemory: count.describe("In MB. It scales the service's limits."),
  }),
  Deletion: deletion,
  DeletionList: z.object({ deletions: z.array(deletion) }),
  Header: header,
  Table: z.object({
    formatVersion: z.literal(1),
    table: z.string(),
    columns: z.array(z.string()),
    rows: z.array(z.record(z.string(), z.unknown())),
  }),
  Comparison: z.object({
    formatVersion: z.literal(1),
    previousRun: z.string().nullable().describe('The last run that succeeded before this one.'),
    changes: changes.nullable(),
  }),
  OpenApi: z.object({ openapi: z.string() }),
  Problem: z
    .object({ type: z.string(), title: z.string(), status: z.int(), detail: z.string(), requestId: z.string() })
    .describe('RFC 9457.'),
};

export type SchemaName = keyof typeof SCHEMAS;
export type Shape<Name extends SchemaName> = z.infer<(typeof SCHEMAS)[Name]>;
