import type { Problem } from '../../../dataset/errors.ts';
import { formatCount } from '../../../dataset/wording.ts';

/** Why a Stata file cannot be read, from code that does not know the file's name. */
export class StataFault extends Error {
  readonly problem: Problem;

  constructor(detail: string, fix: string) {
    super(detail);
    this.problem = { reason: `The file is a Stata file ${detail}.`, fix };
  }
}

export function damaged(): StataFault {
  return new StataFault('that is damaged or cut short', 'Open it in Stata and save it again.');
}

export function checkCount(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const fix = 'In Stata, keep only what the study needs, and save it again.';
  throw new StataFault(`with more than ${formatCount(limit)} ${what}, which is the limit`, fix);
}

/** Up to the zero that ends a text. What follows that in its field is left over from Stata's memory. */
export function untilZero(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

/** Goes through a file from its start, and never past its end. */
export class Cursor {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  isLittleEndian = true;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Returns where they start. */
  skip(count: number): number {
    if (count > this.bytes.length - this.at) throw damaged();
    this.at += count;
    return this.at - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  /** For the format's own words, which are ASCII. */
  word(count: number): string {
    return String.fromCharCode(...untilZero(this.take(count)));
  }

  unsigned(size: number): number {
    return this.unsignedAt(this.skip(size), size);
  }

  unsignedAt(at: number, size: number): number {
    let value = 0;
    for (let byte = 0; byte < size; byte++)
      value = value * 256 + this.bytes[at + (this.isLittleEndian ? size - 1 - byte : byte)];
    return value;
  }

  /** Moves past `text` if that comes next. */
  accept(text: string): boolean {
    for (let index = 0; index < text.length; index++)
      if (this.bytes[this.at + index] !== text.charCodeAt(index)) return false;
    this.at += text.length;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw damaged();
  }
}
