import { capacityOf, type Capacity } from './memory.ts';

/** The Lambda functions' environment variables. */
export const ENVIRONMENT = {
  bucket: 'CCDEA_BUCKET',
  table: 'CCDEA_TABLE',
  stateMachine: 'CCDEA_STATE_MACHINE',
  deletionMachine: 'CCDEA_DELETION_MACHINE',
  eventBus: 'CCDEA_EVENT_BUS',
  skipUnchanged: 'CCDEA_SKIP_UNCHANGED',
  keepRuns: 'CCDEA_KEEP_RUNS',
  maxMemory: 'CCDEA_MAX_MEMORY',
  runsAtOnce: 'CCDEA_RUNS_AT_ONCE',
} as const;

export const METRICS = {
  namespace: 'ccdea',
  succeeded: 'RunsSucceeded',
  partial: 'RunsPartial',
  failed: 'RunsFailed',
  ignoredUploads: 'UploadsIgnored',
  unstarted: 'ScheduledRunsNotStarted',
} as const;

export function configured(name: keyof typeof ENVIRONMENT): string {
  const value = process.env[ENVIRONMENT[name]];
  if (!value) throw new Error(`${ENVIRONMENT[name]} is not set`);
  return value;
}

export function configuredCapacity(): Capacity {
  return capacityOf(Number(configured('maxMemory')));
}

export const RUN_FINISHED = { source: 'ccdea', detailType: 'Run Finished' } as const;
