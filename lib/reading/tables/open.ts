import { refusal } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { checkFileSize } from '../size.ts';
import { decodeText } from './decode.ts';
import { identifyForeign, SAVE_AS_TABLE } from './foreign-formats.ts';
import type { Table } from './table.ts';
import { textTables } from './text.ts';

const ZIP = 'PK\x03\x04';
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';
/** Up to format 115 a Stata file starts with its number, its byte order and a 1. */
// eslint-disable-next-line no-control-regex -- a signature is bytes
const STATA = /^<stata_dta>|^[f-s][\0-\x02]\x01/;
const SIGNATURE_BYTES = 256;
const MARKUP = /^\s*<(\?xml|!doctype|html|table)/i;
const JSON_START = /^\s*(\[\s*[[{\]]|\{\s*("[^"\n]*"\s*:|\}))/;
const SNIFFED_CHARACTERS = 1000;

/** A wrong guess at the code page leaves characters undecoded, which are then no sign of a binary file. */
function looksBinary(head: string, isGuessed: boolean): boolean {
  const unprintable = head.match(isGuessed ? /[^\P{Cc}\t\n\r\0]/gu : /[^\P{Cc}\t\n\r\0]|\ufffd/gu) ?? [];
  return unprintable.length > 8 + head.length / 50;
}

/** Every table that the file might hold. The content tells the format, since extensions often lie. */
export async function openTables(file: SourceFile, settings: ReadingSettings): Promise<Table[]> {
  checkFileSize(file.name, file.bytes.length);
  const signature = String.fromCharCode(...file.bytes.subarray(0, SIGNATURE_BYTES));
  if (signature.startsWith(ZIP) || signature.startsWith(COMPOUND_FILE)) {
    return (await import('./workbook/workbook.ts')).workbookTables(file, signature.startsWith(ZIP), settings);
  }
  if (STATA.test(signature)) return [await (await import('./stata/stata.ts')).stataTable(file, settings.encoding)];
  const known = identifyForeign(signature);
  if (known) throw refusal(file.name, known);

  const foreign = (kind: string): Error => refusal(file.name, { reason: `The file is ${kind}.`, fix: SAVE_AS_TABLE });
  const decoded = await decodeText(file, settings.encoding);
  const head = decoded.text.slice(0, SNIFFED_CHARACTERS);
  if (MARKUP.test(head)) throw foreign('a web page or XML');
  if (looksBinary(head, decoded.notes.length > 0)) throw foreign('neither text nor a workbook');
  const isJson = JSON_START.test(head) || (/\.json$/i.test(file.name) && /[[{]/.test(head));
  return isJson ? (await import('./json.ts')).jsonTables(file.name, decoded.text) : textTables(file.name, decoded);
}
