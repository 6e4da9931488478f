import { refusal } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import { quote } from '../../dataset/wording.ts';

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  readonly notes: readonly string[];
}

export interface CodePage extends Omit<DecodedText, 'text'> {
  readonly decode: (bytes: Uint8Array) => string;
}

const SNIFFED_BYTES = 512;
const WESTERN_NOTE =
  'The file is not UTF-8, so it was read as Windows-1252. If names look wrong, give its encoding with --encoding.';

function utf16Order(bytes: Uint8Array): 'LE' | 'BE' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'BE';
  // With no byte-order mark, digits and separators still leave every other byte zero.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= head.length / 4) return null;
  return zeros[1] > zeros[0] ? 'LE' : 'BE';
}

function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Null when the bytes are neither UTF-8 nor UTF-16. */
export function decodeUnicode(bytes: Uint8Array): DecodedText | null {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(`utf-16${order}`).decode(bytes), encoding: 'UTF-16', notes: [] };
  const text = decodeUtf8(bytes);
  return text === null ? null : { text, encoding: 'UTF-8', notes: [] };
}

/** How to read what is not Unicode: in the encoding that the user named, or else as Windows-1252. */
export async function chooseCodePage(fileName: string, encoding: string | undefined): Promise<CodePage> {
  if (encoding === undefined) {
    const { decodeWestern } = await import('./western.ts');
    return { decode: decodeWestern, encoding: 'Windows-1252', notes: [WESTERN_NOTE] };
  }
  const decode = await (await import('./code-pages.ts')).findDecoder(encoding);
  if (decode) return { decode, encoding, notes: [] };
  const reason = `There is no encoding ${quote(encoding)}.`;
  throw refusal(fileName, { reason, fix: 'Give --encoding a name such as windows-1250, gbk or shift_jis.' });
}

async function decodeCodePage({ name, bytes }: SourceFile, encoding: string | undefined): Promise<DecodedText> {
  const { decode, ...codePage } = await chooseCodePage(name, encoding);
  return { text: decode(bytes), ...codePage };
}

/** `encoding` applies only to a file that is not Unicode, so one setting serves a dataset and its covariances. */
export async function decodeText(file: SourceFile, encoding?: string): Promise<DecodedText> {
  return decodeUnicode(file.bytes) ?? decodeCodePage(file, encoding);
}
