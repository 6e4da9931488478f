import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { ResultRow } from '../study/result.ts';
import type { UnitScores } from './score-sheet.ts';

/** A document that is built one unit at a time. */
export interface Rendering {
  readonly opening?: string;
  add(rows: readonly ResultRow[], scores: UnitScores): string;
  /** Resolves when work that it does in the background has caught up. */
  ready?(): Promise<unknown>;
  close(): Iterable<string> | AsyncIterable<Uint8Array>;
}

const CHUNK_LENGTH = 64 * 1024;

/** Writes a rendering to a stream in large chunks, never more than one ahead of the reader. */
export class Sink {
  readonly #rendering: Rendering;
  readonly #stream: Writable;
  #pending: string;
  #written: Promise<Error | null | undefined> = Promise.resolve(null);

  constructor(rendering: Rendering, stream: Writable) {
    this.#rendering = rendering;
    this.#stream = stream;
    this.#pending = rendering.opening ?? '';
    // The next write reports the error; without a listener it would end the process first.
    stream.on('error', () => {});
  }

  add(rows: readonly ResultRow[], scores: UnitScores): Promise<unknown> | undefined {
    return this.#append(this.#rendering.add(rows, scores)) ?? this.#rendering.ready?.();
  }

  /** Writes the rest and leaves the stream open. */
  async close(): Promise<void> {
    const pieces = this.#rendering.close();
    if (Symbol.asyncIterator in pieces) for await (const bytes of pieces) await this.#write(bytes);
    else {
      for (const text of pieces) {
        const flushed = this.#append(text);
        if (flushed) await flushed;
      }
    }
    await this.#flush();
    await this.#settle();
  }

  async end(): Promise<void> {
    await this.close();
    await finished(this.#stream.end(), { readable: false });
  }

  #append(text: string): Promise<void> | undefined {
    this.#pending += text;
    return this.#pending.length >= CHUNK_LENGTH ? this.#flush() : undefined;
  }

  async #flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = '';
    if (text) await this.#write(text);
  }

  async #write(chunk: string | Uint8Array): Promise<void> {
    await this.#settle();
    this.#written = new Promise((resolve) => {
      // A stream that is destroyed in the middle of a write never calls back.
      const done = (error?: Error | null): void => {
        this.#stream.off('close', closed);
        resolve(error);
      };
      const closed = (): void => done(new Error('The output was closed before it was complete.'));
      this.#stream.once('close', closed).write(chunk, done);
    });
  }

  async #settle(): Promise<void> {
    const error = await this.#written;
    if (error) throw this.#stream.errored ?? error;
  }
}
