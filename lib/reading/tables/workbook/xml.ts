import { Parser } from 'saxen';
import { LIMITS } from '../../../dataset/limits.ts';
import { cellTooLong, tooManyEmpties } from './faults.ts';

const STEP = 65_536;
/** A cell with a value comes with some elements that hold no text themselves. */
const ELEMENTS_FOR_EACH_TEXT = 8;

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. Attributes are parsed only when asked for, and are still escaped. */
export interface XmlVisitor {
  open(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
  isDone?(): boolean;
  /** The row of the sheet that is being read, for messages. */
  readonly row?: number;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own decoder cuts characters above U+FFFF short. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code: string, name?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

export function localName(name: string): string {
  return name.length > 2 ? name.slice(name.indexOf(':') + 1) : name;
}

/**
 * Streams the XML of one workbook's parts.
 * Empty elements pack so well that a small file can hold minutes of them. The formatted empty cells of a real sheet
 * each have an address, which costs packed bytes, so every such byte pays for one more element.
 */
export class XmlReader {
  #elementsLeft: number = LIMITS.emptyElements;

  read(pieces: Iterable<{ piece: Uint8Array; packedBytes: number }>, visitor: XmlVisitor): void {
    // Without a bound, one endless tag or text would be buffered and scanned again and again.
    let sinceTag = 0;
    const parser = new Parser()
      .on('openTag', (tag, attributes) => {
        sinceTag = 0;
        this.#elementsLeft--;
        visitor.open(localName(tag), attributes);
      })
      .on('closeTag', (tag) => visitor.close?.(localName(tag)))
      .on('text', (text) => {
        if (text.charCodeAt(0) > 32) this.#elementsLeft += ELEMENTS_FOR_EACH_TEXT;
        visitor.text?.(unescapeXml(text));
      })
      .on('cdata', (text) => visitor.text?.(text))
      .on('error', (error) => {
        throw error;
      });
    const decoder = new TextDecoder();
    for (const { piece, packedBytes } of pieces) {
      this.#elementsLeft += packedBytes;
      for (let start = 0; start < piece.length; start += STEP) {
        const text = decoder.decode(piece.subarray(start, start + STEP), { stream: true });
        sinceTag += text.length;
        parser.write(text);
        if (visitor.isDone?.()) return;
        if (sinceTag > LIMITS.cellLength) throw cellTooLong(visitor.row);
        if (this.#elementsLeft < 0) throw tooManyEmpties();
      }
    }
    parser.end();
  }
}
