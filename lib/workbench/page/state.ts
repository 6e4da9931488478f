import type { Settings } from '../../study/settings.ts';
import type { Key } from '../choices/fields.ts';
import { settled } from '../choices/roles.ts';
import { COMPANIONS, type Files, type Job } from '../job.ts';
import type { Inspection } from '../worker/inspection.ts';
import type { Finished, Progress } from '../worker/run.ts';
import type { Engine } from './engine.ts';
import type { Opened } from './opening.ts';
import type { KeptRun } from './runs.ts';

export type Step = 'data' | 'columns' | 'question' | 'report' | 'compare';

/** The data, and all that has been chosen for it. */
export interface Draft extends Opened {
  readonly files: Files;
  /** The latest, which may be of the choices before the last change. */
  readonly inspection: Inspection;
  /** Text in a field that is no value of its setting. */
  readonly typos: { readonly [Name in Key]?: { readonly text: string; readonly fix: string } };
}

export interface Result extends Finished {
  readonly job: Job;
  /** The worker that made it, and that answers what if. */
  readonly engine: Engine;
}

export interface Work extends Pick<Progress, 'share'> {
  readonly stage: Progress['stage'] | 'saving';
}

export interface Notice {
  readonly text: string;
  readonly isFault?: boolean;
  /** Unsaved work that has just given way, and can be had back. */
  readonly replaced?: Draft;
}

export interface State {
  readonly step: Step;
  readonly draft?: Draft;
  /** From a settings file that came before its data. */
  readonly waitingSettings?: Settings;
  readonly isInspecting?: boolean;
  /** What the user is waiting for, and may cancel. */
  readonly work?: Work & { readonly engine: Engine };
  readonly notice?: Notice;
  /** The study as it could be had again from the user's files. */
  readonly saved?: Job;
  readonly result?: Result;
  readonly runs: readonly KeptRun[];
}

export function pick(settings: Settings, keys: readonly string[]): Settings {
  return Object.fromEntries(Object.entries(settled(settings)).filter(([key]) => keys.includes(key)));
}

export function isSame(a: Settings, b: Settings, keys = Object.keys({ ...a, ...b })): boolean {
  const spelt = (settings: Settings): string => JSON.stringify(Object.entries(pick(settings, keys)).sort());
  return spelt(a) === spelt(b);
}

export function jobOf({ files, settings }: Job): Job {
  return { files, settings: settled(settings) };
}

export function isSameJob(a: Job, b: Job): boolean {
  return (
    (['data', ...COMPANIONS] as const).every((kind) => a.files[kind] === b.files[kind]) &&
    isSame(a.settings, b.settings)
  );
}

export function isUnsaved({ draft, saved }: State): boolean {
  return draft !== undefined && !(saved && isSameJob(saved, draft));
}
