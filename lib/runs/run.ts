import type { Settings } from '../study/settings.ts';

export const RUN_STATUSES = ['running', 'succeeded', 'partial', 'failed'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

export const TRIGGERS = ['upload', 'schedule', 'api'] as const;
export type Trigger = (typeof TRIGGERS)[number];

/** All that the state machine carries of a run. */
export interface RunRef {
  dataset: string;
  id: string;
}

export interface RunSource {
  /** The file's name under `uploads/`. */
  filename: string;
  /** The S3 version that was uploaded. Without one, the run reads the newest when it is planned. */
  versionId?: string;
}

export interface Cell {
  unit: string;
  period?: string;
  alpha: number;
}

/** How a run ended. */
export interface Ending {
  status: Exclude<RunStatus, 'running'>;
  error?: string;
  /** Whether the error is the user's to fix. */
  fault?: 'input' | 'service';
  doneCells?: number;
  missing?: { count: number; cells: Cell[] };
  /** Set once the tables and the report are all written. */
  hasFiles?: boolean;
}

/** What planning adds to a run. */
export interface Planned {
  totalCells: number;
  /** Equal for two runs that had the same files, settings and engine. */
  fingerprint: string;
}

export interface Run extends RunRef, Partial<Planned>, Omit<Ending, 'status'> {
  status: RunStatus;
  trigger: Trigger;
  source: RunSource;
  /** Laid over the dataset's settings file. */
  overrides?: Settings;
  /** How many runs had to end before this one could begin, when it last looked. */
  runsAhead?: number;
  createdAt: string;
  finishedAt?: string;
}

/** The state between two steps: the tasks that are to be solved next. None means that the run is over. */
export interface Wave {
  run: RunRef;
  tasks: number[];
  /** 1 the first time through the tasks, and higher when lost ones are given another go. */
  sweep: number;
  waitSeconds: number;
  /** How many waves were sent again because Lambda throttled them. */
  throttledWaves?: number;
  /** What the Map's children ended with. */
  outcomes?: unknown[];
}
