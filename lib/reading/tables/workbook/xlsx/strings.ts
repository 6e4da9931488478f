import { LIMITS } from '../../../../dataset/limits.ts';
import type { Archive } from '../archive.ts';
import { cellTooLong } from '../faults.ts';

/** Gathers the runs of one string, and leaves out the phonetic guides of Japanese text. */
export class RichText {
  #text = '';
  #inText = false;
  #inGuide = false;

  open(tag: string): void {
    if (tag === 't') this.#inText = !this.#inGuide;
    else if (tag === 'rPh') this.#inGuide = true;
  }

  close(tag: string): void {
    if (tag === 't') this.#inText = false;
    else if (tag === 'rPh') this.#inGuide = false;
  }

  add(text: string): void {
    if (this.#inText && (this.#text += text).length > LIMITS.cellLength) throw cellTooLong();
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

export function readSharedStrings(archive: Archive, part: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  archive.read(part, {
    open: (tag) => rich.open(tag),
    text: (text) => rich.add(text),
    close: (tag) => (tag === 'si' ? strings.push(rich.take()) : rich.close(tag)),
  });
  return strings;
}
