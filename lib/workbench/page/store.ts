import { InputError } from '../../dataset/errors.ts';
import { READING_SETTINGS } from '../../reading/reading-settings.ts';
import { overridden, parseSettings, type Settings } from '../../study/settings.ts';
import type { Key } from '../choices/fields.ts';
import { settled } from '../choices/roles.ts';
import { type Companion, type Files, type Job } from '../job.ts';
import type { Inspection } from '../worker/inspection.ts';
import type { Finished, Progress } from '../worker/run.ts';
import { Engine } from './engine.ts';
import { openTable, reopenTable, type Opened } from './opening.ts';
import { deliveryOf, sourceOf, type Delivery } from './sources.ts';

export type Step = 'data' | 'columns' | 'question' | 'report';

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

export interface State {
  readonly step: Step;
  readonly draft?: Draft;
  /** From a settings file that came before its data. */
  readonly waitingSettings?: Settings;
  readonly isInspecting?: boolean;
  /** What the user is waiting for, and may cancel. */
  readonly work?: Progress & { readonly engine: Engine };
  readonly notice?: { readonly text: string; readonly isFault?: boolean };
  readonly result?: Result;
}

/** These decide which table is found, and so which columns there are. */
const TABLE_KEYS = ['sheet', 'noHeader', 'encoding'] as const;

const AFRESH = 'None of your inputs and outputs is in this table, so the choices start afresh.';

function pick(settings: Settings, keys: readonly string[]): Settings {
  return Object.fromEntries(Object.entries(settled(settings)).filter(([key]) => keys.includes(key)));
}

function isSame(a: Settings, b: Settings, keys = Object.keys({ ...a, ...b })): boolean {
  const spelt = (settings: Settings): string => JSON.stringify(Object.entries(pick(settings, keys)).sort());
  return spelt(a) === spelt(b);
}

function jobOf({ files, settings }: Pick<Draft, 'files' | 'settings'>): Job {
  return { files, settings: settled(settings) };
}

function noticeOf(error: unknown): State['notice'] {
  const { message } = error as Error;
  const death = 'The calculation stopped unexpectedly. Your data and choices are kept, so you can try again.';
  return { text: error instanceof InputError ? message : `${death}\nThe browser said: ${message}`, isFault: true };
}

export { rolesOf } from './opening.ts';

export function isCurrent({ job }: Result, { files, settings }: Draft): boolean {
  return job.files === files && isSame(job.settings, settings);
}

/** All of the workbench's state, and everything that changes it. */
export class Store {
  state: State = { step: 'data' };
  readonly #onChange: () => void;
  #inspector: Engine | undefined;
  /** Counts the changes after which the files must be read again. */
  #readings = 0;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.#onChange();
  }

  go(step: Step): void {
    this.set({ step, notice: undefined });
  }

  /** Takes data, settings or both. If they cannot be had, all stays as it was. */
  take(given: Delivery | File[]): void {
    this.#work(async (engine, commit) => {
      const { data, settings = this.state.waitingSettings } = Array.isArray(given) ? await deliveryOf(given) : given;
      const { draft, result } = this.state;
      const source = data ?? draft?.files.data;
      if (!source) return commit({ waitingSettings: settings });
      const kept = draft && data && Array.isArray(given) ? await reopenTable(engine, data, draft) : undefined;
      const opened = kept && !settings ? kept : await openTable(engine, source, settings);
      const files = draft && !data ? draft.files : { ...(kept && draft?.files), data: source };
      const next = await this.#inspected(engine, files, opened);
      const news = settings ? 'The settings are restored.' : (kept?.news.join(' ') ?? (draft && AFRESH));
      commit({
        draft: next,
        waitingSettings: undefined,
        result: data ? undefined : result,
        step: data || !next.inspection.prospects ? 'columns' : 'question',
        notice: Array.isArray(given) && news ? { text: news } : undefined,
      });
    });
  }

  choose(change: Settings): void {
    const draft = this.#draft;
    const settings = overridden(draft.settings, change);
    if (isSame(settings, draft.settings, [...TABLE_KEYS])) {
      const isEdited = (key: string): boolean => Object.hasOwn(change, key);
      const typos = Object.fromEntries(Object.entries(draft.typos).filter(([key]) => !isEdited(key)));
      return this.#revise({ ...draft, settings, typos });
    }
    this.#work(async (engine, commit) => {
      const { files } = draft;
      const fresh = await openTable(engine, files.data, pick(settings, TABLE_KEYS));
      const kept = await reopenTable(engine, files.data, { ...draft, settings });
      commit({
        draft: await this.#inspected(engine, files, kept ?? fresh),
        notice: { text: kept?.news.join(' ') ?? AFRESH },
      });
    });
  }

  /** For settings that find the same table. */
  replaceSettings(settings: Settings): void {
    this.#revise({ ...this.#draft, settings });
  }

  /** Sets a setting from text, spelt as on the command line. */
  type(key: Key, text: string): void {
    try {
      this.choose({ [key]: undefined, ...parseSettings(text.trim() ? { [key]: text } : {}) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const typos = { ...this.#draft.typos, [key]: { text, fix: error.problems[0].fix } };
      this.set({ draft: { ...this.#draft, typos } });
    }
  }

  async attach(companion: Companion, file: File | undefined): Promise<void> {
    try {
      const source = file && (await sourceOf(file));
      this.#revise({ ...this.#draft, files: { ...this.#draft.files, [companion]: source } });
    } catch (error) {
      this.set({ notice: noticeOf(error) });
    }
  }

  run(): void {
    const job = jobOf(this.#draft);
    this.#work(async (engine, commit) => {
      const finished = await engine.run(job, (progress) => {
        if (this.state.work?.engine === engine) this.set({ work: { ...progress, engine } });
      });
      commit({ step: 'report', result: { ...finished, job, engine } });
    });
  }

  cancel(): void {
    this.state.work?.engine.stop();
    this.set({ work: undefined });
  }

  get #draft(): Draft {
    return this.state.draft as Draft;
  }

  /** Gives a task a worker of its own, which is kept only if what the task commits has a use for it. */
  #work(task: (engine: Engine, commit: (change: Partial<State>) => void) => Promise<void>): void {
    this.state.work?.engine.stop();
    const engine = new Engine();
    const isWanted = (): boolean => this.state.work?.engine === engine;
    const commit = (change: Partial<State>): void => {
      if (!isWanted()) return;
      const before = [this.#inspector, this.state.result?.engine, engine];
      if (change.draft) this.#inspector = engine;
      this.set({ ...change, ...(change.draft && { isInspecting: false }), work: undefined });
      for (const one of before) if (one !== this.#inspector && one !== this.state.result?.engine) one?.stop();
    };
    this.set({ work: { stage: 'reading', engine }, notice: undefined });
    task(engine, commit).catch((error) => commit({ notice: noticeOf(error) }));
  }

  async #inspected(engine: Engine, files: Files, opened: Opened): Promise<Draft> {
    const inspection = await engine.call((tasks) => tasks.inspect(jobOf({ ...opened, files }), ++this.#readings));
    return { ...opened, table: inspection.table ?? opened.table, files, inspection, typos: {} };
  }

  #revise(draft: Draft): void {
    const { files, settings } = this.#draft;
    if (files !== draft.files || !isSame(settings, draft.settings, Object.keys(READING_SETTINGS))) this.#readings++;
    // A large file takes long to read, and the answer to an earlier choice is of no use.
    if (this.state.isInspecting) this.#dropInspector();
    this.set({ draft, isInspecting: true, notice: undefined });
    this.#inspect().catch((error) => {
      this.#dropInspector();
      // An earlier refusal may no longer hold, and a run judges for itself.
      const inspection = { ...this.#draft.inspection, refusal: undefined };
      this.set({ draft: { ...this.#draft, inspection }, isInspecting: false, notice: noticeOf(error) });
    });
  }

  async #inspect(): Promise<void> {
    this.#inspector ??= new Engine();
    const inspection = await this.#inspector.call((tasks) => tasks.inspect(jobOf(this.#draft), this.#readings));
    const draft = { ...this.#draft, inspection, table: inspection.table ?? this.#draft.table };
    this.set({ draft, isInspecting: false });
  }

  #dropInspector(): void {
    this.#inspector?.stop();
    this.#inspector = undefined;
  }
}
