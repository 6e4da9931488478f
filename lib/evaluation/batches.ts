import type { ResultRow } from '../study/result.ts';
import { unpackRows, type Packed } from './packed-rows.ts';
import type { Job, Thread, ThreadSource } from './threads.ts';

const UNITS_PER_BATCH = 8;
/** A worker has this many batches in hand, so that it keeps busy while the main thread scores its own. */
const BATCHES_PER_WORKER = 4;
/** How far each thread may run ahead of the reader. It bounds the memory. */
const LEAD_PER_THREAD = 12;

export interface Batch {
  readonly units: readonly number[];
  /** They are unpacked only when their turn comes, so that they are short-lived. */
  rows?: Packed[];
}

/** Hands out a study's units in batches, to the main thread and to any workers, and gives them back in order. */
export class Batches {
  private readonly job: Job;
  private readonly source: ThreadSource | null;
  private readonly pending: Batch[] = [];
  private readonly workers: { thread: Thread; batches: Batch[]; ready: boolean }[] = [];
  private unitsHandedOut = 0;
  private failure: Error | null = null;
  private wake = (): void => {};

  constructor(job: Job, source: ThreadSource | null) {
    this.job = job;
    this.source = source;
  }

  get unitsLeft(): number {
    return this.job.study.units.length - this.unitsHandedOut;
  }

  get finished(): boolean {
    return this.unitsLeft === 0 && this.pending.length === 0;
  }

  /** Brings the threads, the main one included, up to this number, or to as many as there is work for. */
  useThreads(threads: number): void {
    const wanted = Math.min(threads, Math.ceil(this.unitsLeft / UNITS_PER_BATCH)) - 1;
    while (this.source && this.workers.length < wanted) this.startWorker(this.source);
  }

  /** The next batch to score; null if there is none, or if the reader is too far behind. */
  handOut(): Batch | null {
    if (this.unitsLeft === 0 || this.pending.length >= LEAD_PER_THREAD * (1 + this.workers.length)) return null;
    const batch = { units: this.job.study.units.slice(this.unitsHandedOut, this.unitsHandedOut + UNITS_PER_BATCH) };
    this.unitsHandedOut += batch.units.length;
    this.pending.push(batch);
    return batch;
  }

  /** The rows of the earliest batch, if they are there. */
  takeNext(): ResultRow[][] | undefined {
    if (this.failure) throw this.failure;
    const batch = this.pending[0]?.rows && this.pending.shift();
    this.feedWorkers();
    const { dataset, study } = this.job;
    return batch?.rows?.map((own, k) => unpackRows(own, batch.units[k], dataset, study));
  }

  /** Resolves when a worker has something to say. */
  news(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map(({ thread }) => thread.stop()));
  }

  private startWorker(source: ThreadSource): void {
    const thread = source.start(
      (answer) => {
        if (answer === 'ready') worker.ready = true;
        else if (Array.isArray(answer)) (worker.batches.shift() as Batch).rows = answer;
        this.feedWorkers();
        this.wake();
      },
      (error) => {
        // One that never started, as where a bundle left its script behind, has no batch. The others do its share.
        if (worker.ready) this.failure = error;
        this.wake();
      },
    );
    const worker = { thread, batches: [] as Batch[], ready: false };
    thread.send(this.job);
    this.workers.push(worker);
  }

  private feedWorkers(): void {
    for (const { thread, batches, ready } of this.workers) {
      while (ready && batches.length < BATCHES_PER_WORKER) {
        const batch = this.handOut();
        if (batch === null) return;
        batches.push(batch);
        thread.send(batch.units);
      }
    }
  }
}
