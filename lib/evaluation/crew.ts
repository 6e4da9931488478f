import type { Dataset } from '../dataset/dataset.ts';
import type { Crew, Task } from '../statistics/pieces.ts';
import type { Watching } from '../statistics/work.ts';
import { prepareStudy, type Prepared } from '../study/prepare.ts';
import type { Settings } from '../study/settings.ts';
import type { Piece } from './assignments.ts';
import { threadsWorthHaving } from './pacing.ts';
import type { StreamDetails, StreamOptions } from './stream.ts';
import { nodeThreads, type Thread, type ThreadSource } from './threads.ts';

interface Current {
  readonly task: string;
  readonly input: unknown;
  readonly outputs: unknown[];
}

/** Threads that help with an analysis's pieces. One that fails is only missed, since the main thread does what is left. */
class ThreadCrew implements Crew {
  private readonly source: ThreadSource;
  private readonly wanted: number | undefined;
  private readonly threads: Thread[] = [];
  private readonly startedAt = performance.now();
  private current: Current | undefined;
  private round = 0;

  /** Without a number of threads, the main one included, they are started when the work proves long enough. */
  constructor(source: ThreadSource, wanted?: number) {
    this.source = source;
    this.wanted = wanted;
  }

  help<Input, Output>({ name }: Task<Input, Output>, input: Input, outputs: (Output | undefined)[]): () => void {
    this.current = { task: name, input, outputs };
    this.grow(this.wanted ?? 1);
    this.assign();
    return () => {
      this.current = undefined;
      this.assign();
    };
  }

  /** Takes the share of all the work that is done. */
  notePace(share: number): void {
    if (this.wanted !== undefined || !this.current || this.threads.length > 0) return;
    this.grow(Math.min(this.source.cores, threadsWorthHaving(performance.now() - this.startedAt, share, 1 - share)));
    if (this.threads.length > 0) this.assign();
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.stop()));
  }

  private grow(threads: number): void {
    const take = ({ round, piece, output }: Piece): void => {
      if (this.current && round === this.round) this.current.outputs[piece] = output;
    };
    while (this.threads.length < threads - 1)
      this.threads.push(
        this.source.start(
          (answer) => take(answer as Piece),
          () => {},
        ),
      );
  }

  private assign(): void {
    const { task = '', input, outputs = [] } = this.current ?? {};
    const left = [...outputs.keys()].filter((piece) => outputs[piece] === undefined).reverse();
    const round = ++this.round;
    this.threads.forEach((thread, own) =>
      thread.send({ round, task, input, pieces: left.filter((_, k) => k % this.threads.length === own) }),
    );
  }
}

/** `prepareStudy`, on as many threads as repay. The result is the same on any number. */
export async function prepareOnThreads(
  dataset: Dataset,
  settings: Settings,
  { threads, source: given, signal, onProgress }: StreamOptions & Pick<StreamDetails, 'source'> & Watching,
): Promise<Prepared> {
  const source = given === undefined ? await nodeThreads() : given;
  const crew = source ? new ThreadCrew(source, threads) : undefined;
  const watch = (share: number): void => {
    crew?.notePace(share);
    onProgress?.(share);
  };
  return prepareStudy(dataset, settings, { signal, onProgress: watch, crew }).finally(() => crew?.close());
}
