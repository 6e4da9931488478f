import { InputError } from '../../dataset/errors.ts';
import { READING_SETTINGS } from '../../reading/reading-settings.ts';
import { overridden, parseSettings, type Settings } from '../../study/settings.ts';
import type { Key } from '../choices/fields.ts';
import { accepted, type Companion, type Files } from '../job.ts';
import { Engine } from './engine.ts';
import { takeIn } from './intake.ts';
import { AFRESH, layOutTable, openTable, reopenTable, type Opened, type TableLayout } from './opening.ts';
import { withRun } from './runs.ts';
import { deliveryOf, download, sourceOf, type Delivery } from './sources.ts';
import { isSame, isUnsaved, jobOf, pick, type Draft, type Notice, type State, type Step, type Work } from './state.ts';

/** These decide which table is found, and so which columns there are. */
const TABLE_KEYS = ['sheet', 'noHeader', 'encoding'] as const;

function noticeOf(error: unknown): Notice {
  const { message } = error as Error;
  const death = 'The calculation stopped unexpectedly. Your data and choices are kept, so you can try again.';
  return { text: error instanceof InputError ? message : `${death}\nThe browser said: ${message}`, isFault: true };
}

/** All of the workbench's state, and everything that changes it. */
export class Store {
  state: State = { step: 'data', runs: [] };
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

  /** Takes data, settings or a whole study. If they cannot be had, all stays as it was. */
  take(given: Delivery | File[]): void {
    this.#work(async (engine, commit) => {
      const { draft, waitingSettings } = this.state;
      const delivery = {
        settings: waitingSettings,
        ...(Array.isArray(given) ? await deliveryOf(given, engine) : given),
      };
      const data = delivery.data ?? draft?.files.data;
      if (!data) return commit({ waitingSettings: delivery.settings });
      const { files, news, isCarried, ...opened } = await takeIn(engine, data, delivery, draft);
      const next = await this.#inspected(engine, files, opened);
      const replaced = isUnsaved(this.state) ? draft : undefined;
      const text = [...news, ...(replaced && !isCarried ? ['This took the place of unsaved work.'] : [])].join(' ');
      const isAnswerable = next.inspection.prospects && (!delivery.data || delivery.companions);
      const existsOnlyHere = ['paste', 'run'].includes(delivery.origin) || (replaced && isCarried);
      commit({
        draft: next,
        saved: existsOnlyHere ? undefined : jobOf(next),
        waitingSettings: undefined,
        ...(delivery.data && { result: undefined }),
        step: isAnswerable ? 'question' : 'columns',
        notice: text ? { text, replaced } : undefined,
      });
    });
  }

  /** Brings back the work that a delivery took the place of. */
  restore(draft: Draft): void {
    this.#work(async (engine, commit) => {
      commit({ draft: await this.#inspected(engine, draft.files, draft), saved: undefined, step: 'columns' });
    });
  }

  save(): void {
    const job = jobOf(this.#draft);
    this.#work(async (engine, commit) => {
      download(accepted(await engine.call((tasks) => tasks.saveStudy(job))));
      commit({ saved: job });
    }, 'saving');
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

  layOut(layout: TableLayout): void {
    const draft = this.#draft;
    this.#work(async (engine, commit) => {
      const opened = await layOutTable(engine, draft.files.data, layout, draft);
      commit({ draft: await this.#inspected(engine, draft.files, opened) });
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

  /** With no file, the companion is removed. */
  async attach(companion: Companion, [file, ...others]: readonly File[]): Promise<void> {
    try {
      if (others.length > 0) throw new InputError(`Give one ${companion} file.`);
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
      commit({ step: 'report', result: { ...finished, job, engine }, runs: withRun(this.state.runs, job, finished) });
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
  #work(
    task: (engine: Engine, commit: (change: Partial<State>) => void) => Promise<void>,
    stage: Work['stage'] = 'reading',
  ): void {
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
    this.set({ work: { stage, engine }, notice: undefined });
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
