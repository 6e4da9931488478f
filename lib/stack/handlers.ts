import { fileURLToPath } from 'node:url';
import { API_SECONDS, PLAN_SECONDS, SOLVE_SECONDS, SUMMARY_SECONDS, TRIGGER_SECONDS } from '../runs/budgets.ts';
import { MEGABYTES } from '../runs/memory.ts';
import { ITEM_KINDS, PREFIXES, RUN_FOLDERS } from '../runs/store/keys.ts';

type ItemAction = 'GetItem' | 'Query' | 'PutItem' | 'UpdateItem' | 'DeleteItem' | 'BatchWriteItem';
type ObjectAction =
  'GetObject' | 'GetObjectVersion' | 'PutObject' | 'AbortMultipartUpload' | 'DeleteObject' | 'DeleteObjectVersion';

export interface HandlerSpec {
  description: string;
  seconds: number;
  /** Unless `maxMemory` is less. */
  megabytes: number;
  /** What it may do to each kind of item, and to each part of the bucket. Nothing else is granted. */
  items: Partial<Record<keyof typeof ITEM_KINDS, ItemAction[]>>;
  objects?: Partial<Record<keyof typeof OBJECT_PATTERNS, ObjectAction[]>>;
  /** Absent for a function that has nothing to do with the bucket. */
  listing?: ('ListBucket' | 'ListBucketVersions')[];
}

export const OBJECT_PATTERNS = {
  uploads: `${PREFIXES.uploads}*`,
  runs: `${PREFIXES.runs}*`,
  frozen: `${PREFIXES.runs}*/${RUN_FOLDERS.frozen}/*`,
  cells: `${PREFIXES.runs}*/${RUN_FOLDERS.cells}/*`,
  files: `${PREFIXES.runs}*/${RUN_FOLDERS.files}/*`,
};

/** Without the first, S3 answers 403 for an absent key, and not 404. The second tells whether a 404 is true. */
const READS_OBJECTS: HandlerSpec['listing'] = ['ListBucket', 'ListBucketVersions'];

/** Only versions are deleted, but the SDK's notes ask for both. */
const ERASES_OBJECTS: ObjectAction[] = ['DeleteObject', 'DeleteObjectVersion'];

const FINISHES_RUNS: HandlerSpec['items'] = {
  runs: ['GetItem', 'UpdateItem'],
  open: ['GetItem', 'DeleteItem'],
  progress: ['Query'],
};

/** One entry for each file in functions/. */
export const HANDLERS = {
  trigger: {
    description: 'Starts the run of an uploaded file',
    seconds: TRIGGER_SECONDS,
    megabytes: 256,
    items: {
      datasets: ['GetItem', 'PutItem'],
      uploads: ['GetItem', 'PutItem'],
      writes: ['PutItem'],
      runs: ['GetItem', 'PutItem'],
      open: ['PutItem'],
      deletions: ['GetItem'],
    },
    listing: ['ListBucketVersions'],
  },
  plan: {
    description: "Validates a run's files and freezes a copy",
    seconds: PLAN_SECONDS,
    megabytes: MEGABYTES.full,
    items: { runs: ['GetItem', 'UpdateItem'], open: ['Query'], writes: ['GetItem'] },
    objects: { uploads: ['GetObjectVersion'], frozen: ['GetObject', 'PutObject'] },
    listing: READS_OBJECTS,
  },
  solve: {
    description: 'Scores one unit at one risk level, or several in a large run',
    seconds: SOLVE_SECONDS,
    megabytes: MEGABYTES.oneCore,
    items: { runs: ['GetItem'], cells: ['BatchWriteItem'], progress: ['GetItem', 'PutItem'] },
    objects: { frozen: ['GetObject'], cells: ['PutObject'] },
    listing: READS_OBJECTS,
  },
  summary: {
    description: 'Checks that every cell is there, and writes the tables and the report',
    seconds: SUMMARY_SECONDS,
    megabytes: MEGABYTES.full,
    items: { ...FINISHES_RUNS, runs: ['GetItem', 'UpdateItem', 'Query'], cells: ['Query'] },
    objects: { frozen: ['GetObject'], cells: ['GetObject'], files: ['GetObject', 'PutObject', 'AbortMultipartUpload'] },
    listing: READS_OBJECTS,
  },
  fail: { description: 'Records why a run failed', seconds: 60, megabytes: 512, items: FINISHES_RUNS },
  watchdog: {
    description: 'Ends the runs whose executions were cut off, and starts the deletions that are due',
    seconds: 300,
    megabytes: 512,
    items: {
      ...FINISHES_RUNS,
      runs: ['GetItem', 'UpdateItem', 'Query'],
      open: ['GetItem', 'DeleteItem', 'Query'],
      deletions: ['GetItem', 'PutItem', 'Query'],
    },
  },
  schedule: {
    description: 'Starts the scheduled runs, one after another',
    seconds: 300,
    megabytes: 512,
    items: {
      datasets: ['GetItem', 'Query'],
      writes: ['GetItem'],
      runs: ['GetItem', 'PutItem', 'Query'],
      open: ['PutItem', 'Query'],
    },
    objects: { uploads: ['GetObjectVersion'] },
    listing: READS_OBJECTS,
  },
  purge: {
    description: 'Erases deleted runs and datasets',
    seconds: 900,
    megabytes: 512,
    items: {
      datasets: ['DeleteItem'],
      uploads: ['Query', 'BatchWriteItem'],
      writes: ['Query', 'BatchWriteItem'],
      runs: ['GetItem', 'UpdateItem', 'DeleteItem', 'Query'],
      open: ['DeleteItem'],
      cells: ['Query', 'BatchWriteItem'],
      progress: ['Query', 'BatchWriteItem'],
      deletions: ['GetItem', 'DeleteItem'],
    },
    objects: { uploads: ERASES_OBJECTS, runs: ERASES_OBJECTS },
    listing: ['ListBucketVersions'],
  },
  api: {
    description: 'Answers the HTTP API',
    seconds: API_SECONDS,
    megabytes: 1024,
    items: {
      datasets: ['GetItem', 'DeleteItem', 'Query'],
      uploads: ['GetItem', 'PutItem'],
      writes: ['GetItem'],
      runs: ['GetItem', 'PutItem', 'UpdateItem', 'Query'],
      open: ['PutItem'],
      cells: ['Query'],
      progress: ['Query'],
      deletions: ['GetItem', 'PutItem', 'Query'],
    },
    objects: {
      uploads: ['GetObjectVersion', 'PutObject'],
      frozen: ['GetObject'],
      cells: ['GetObject'],
      files: ['GetObject'],
    },
    listing: READS_OBJECTS,
  },
} satisfies Record<string, HandlerSpec>;

export type HandlerName = keyof typeof HANDLERS;

/** dist/handlers/<name>, whether this file runs from the source or from dist/. */
export function bundleFolder(name: HandlerName): string {
  const dist = import.meta.url.endsWith('.ts') ? '../../dist' : '../..';
  return fileURLToPath(new URL(`${dist}/handlers/${name}`, import.meta.url));
}
