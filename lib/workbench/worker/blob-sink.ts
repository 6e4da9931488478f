import type { Rendering } from '../../report/sink.ts';

const CHUNK_LENGTH = 4 * 1024 * 1024;

/** Gathers a rendering in blobs, which a browser keeps outside the script's memory. */
export class BlobSink {
  readonly #rendering: Rendering;
  readonly #chunks: Blob[] = [];
  #pending: BlobPart[] = [];
  #pendingLength = 0;

  constructor(rendering: Rendering) {
    this.#rendering = rendering;
    this.#append(rendering.opening ?? '');
  }

  add(...unit: Parameters<Rendering['add']>): Promise<unknown> | undefined {
    this.#append(this.#rendering.add(...unit));
    return this.#rendering.ready?.();
  }

  async close(): Promise<Blob> {
    for await (const piece of this.#rendering.close()) this.#append(piece);
    return new Blob([...this.#chunks, ...this.#pending]);
  }

  #append(piece: string | Uint8Array): void {
    this.#pending.push(piece as BlobPart);
    if ((this.#pendingLength += piece.length) < CHUNK_LENGTH) return;
    this.#chunks.push(new Blob(this.#pending));
    [this.#pending, this.#pendingLength] = [[], 0];
  }
}
