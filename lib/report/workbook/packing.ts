import { Zip, ZipDeflate, type ZipInputFile } from 'fflate';
import { concatenate } from '../../dataset/frozen.ts';

const CHUNK_LENGTH = 256 * 1024;
const [GZIP_HEADER, GZIP_TRAILER] = [10, 8];
const DEFLATE = 8;
const WORD = 4;
/** The earliest date that a zip holds, so that the same results give the same bytes. */
const NO_DATE = new Date(1980, 0, 1, 12);

export type Gzip = () => { readable: ReadableStream<Uint8Array>; writable: WritableStream<Uint8Array> };

/** The platform's own, which works beside the thread that feeds it. */
export const platformGzip: Gzip = () => new CompressionStream('gzip') as ReturnType<Gzip>;

type Bytes = Uint8Array<ArrayBuffer>;

/** Not joined, which would double the memory, nor read through a `Response`, for which Node loads its HTTP client. */
async function piecesOf(stream: ReadableStream<Uint8Array>): Promise<Bytes[]> {
  const [reader, pieces] = [stream.getReader(), [] as Bytes[]];
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) pieces.push(piece.value as Bytes);
  return pieces;
}

function dropStart(pieces: Bytes[], count: number): void {
  while (pieces[0].length < count) count -= (pieces.shift() as Bytes).length;
  pieces[0] = pieces[0].subarray(count);
}

function takeEnd(pieces: Bytes[], count: number): DataView {
  let end = pieces.pop() as Bytes;
  while (end.length < count) end = concatenate([pieces.pop() as Bytes, end]);
  pieces.push(end.subarray(0, -count));
  return new DataView(end.buffer, end.byteOffset + end.length - count, count);
}

/** Text that is written many times, as the words that hold it. The last may reach past its end. */
export interface Stamp {
  readonly words: Int32Array;
  readonly length: number;
}

export function stampOf(ascii: string): Stamp {
  const bytes = new Uint8Array(WORD * Math.ceil(ascii.length / WORD));
  new TextEncoder().encodeInto(ascii, bytes);
  const view = new DataView(bytes.buffer);
  return {
    words: new Int32Array(bytes.length / WORD).map((_, k) => view.getInt32(WORD * k, true)),
    length: ascii.length,
  };
}

/** A part of the archive that is compressed as it is written, and held only in that form. */
export class PackedPart {
  /** Resolves when the compressor has taken all but the last chunk. */
  ready: Promise<unknown> = Promise.resolve();
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #packed: Promise<Bytes[]>;
  #written: Promise<unknown> = Promise.resolve();
  #chunk = new Uint8Array(CHUNK_LENGTH);
  #view = new DataView(this.#chunk.buffer);
  #length = 0;
  #sent: Bytes | undefined;
  readonly #spare: Bytes[] = [];

  constructor(gzip: Gzip) {
    const { readable, writable } = gzip();
    this.#writer = writable.getWriter();
    this.#packed = piecesOf(readable);
  }

  /** Copying a sheet's millions of short pieces is several times as quick as joining and encoding them. */
  writeAscii(text: string): void {
    if (this.#length + text.length > this.#chunk.length) this.#flush(Math.max(CHUNK_LENGTH, text.length));
    const chunk = this.#chunk;
    const start = this.#length;
    for (let at = 0; at < text.length; at++) chunk[start + at] = text.charCodeAt(at);
    this.#length += text.length;
  }

  stamp({ words, length }: Stamp): void {
    if (this.#length + length + WORD > this.#chunk.length) this.#flush(CHUNK_LENGTH);
    const view = this.#view;
    const start = this.#length;
    for (let k = 0; k < words.length; k++) view.setInt32(start + WORD * k, words[k], true);
    this.#length = start + length;
  }

  /** A gzip file is a zip entry's data, between a header and the checksum and size that the entry needs. */
  async finish(): Promise<{ data: Bytes[]; crc: number; size: number }> {
    this.#flush(0);
    const [data] = await Promise.all([this.#packed, this.#written, this.#writer.close()]);
    dropStart(data, GZIP_HEADER);
    const trailer = takeEnd(data, GZIP_TRAILER);
    return { data, crc: trailer.getUint32(0, true), size: trailer.getUint32(4, true) };
  }

  #flush(nextLength: number): void {
    const spent = this.#sent;
    this.#sent = this.#length > CHUNK_LENGTH / 2 ? this.#chunk : undefined;
    this.ready = this.#written;
    // A compressor that takes another chunk is done with a large one before it. Fresh memory costs more than the copying.
    this.#written = this.#writer
      .write(this.#chunk.subarray(0, this.#length))
      .then(() => spent && this.#spare.push(spent));
    this.#chunk = (nextLength === CHUNK_LENGTH && this.#spare.pop()) || new Uint8Array(nextLength);
    this.#view = new DataView(this.#chunk.buffer);
    this.#length = 0;
  }
}

/** The bytes of a zip archive of these parts. */
export async function* zipOf(parts: Iterable<readonly [string, string | PackedPart]>): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [filename, content] of parts) {
    if (typeof content === 'string') {
      const entry = Object.assign(new ZipDeflate(filename), { mtime: NO_DATE });
      zip.add(entry);
      entry.push(new TextEncoder().encode(content), true);
    } else {
      const { data, crc, size } = await content.finish();
      const entry: ZipInputFile = { filename, crc, size, compression: DEFLATE, mtime: NO_DATE };
      zip.add(entry);
      for (let piece = data.shift(); piece; piece = data.shift()) {
        entry.ondata?.(null, piece, data.length === 0);
        yield* pieces.splice(0);
      }
    }
    yield* pieces.splice(0);
  }
  zip.end();
  yield* pieces;
}
