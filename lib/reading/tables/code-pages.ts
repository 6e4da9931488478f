// Only the tables of iconv-lite are used: its decoders need Node. Node's own TextDecoder misreads Windows-1252 (in
// Node 20), half of Korean and Hong Kong's Big5, and neither it nor a browser's knows the code pages of DOS.
import generatedTables from 'iconv-lite/encodings/sbcs-data-generated.js';
import otherTables from 'iconv-lite/encodings/sbcs-data.js';

export type Decoder = (bytes: Uint8Array) => string;

/** An alias, or the characters of all 256 bytes or of the upper 128. */
const SINGLE_BYTE = new Map(Object.entries({ ...otherTables, ...generatedTables })).set('binary', 'latin1');
const MULTI_BYTE = Object.entries({
  shift_jis: /^((cs)?shiftjis|x?sjis|mskanji|(windows|ms)31j|(windows|ms|cp)?932)$/,
  'euc-jp': /^eucjp$/,
  gb18030: /^(x?gbk|gb18030|chinese|euccn|isoir58|(cs|csiso58)?gb2312(80|1980)?|(windows|ms|cp)?936)$/,
  'euc-kr': /^((cs)?euckr|korean|isoir149|(cs)?ksc5601(198[79])?|(windows|ms|cp)?949)$/,
  big5: /^((cn|cs|xx)?big5(hkscs)?|(windows|ms|cp)?950)$/,
});
const UNICODE = Object.entries({
  'utf-8': /^((unicode11)?utf8|cesu8)$/,
  'utf-16le': /^(ucs2|utf16(le)?)$/,
  'utf-16be': /^utf16be$/,
});
const UTF_32 = /^(utf32|ucs4)(le|be)?$/;

function singleByteDecoder(key: string): Decoder | undefined {
  const table = SINGLE_BYTE.get(key);
  if (typeof table !== 'object') return table === undefined ? undefined : singleByteDecoder(table);
  const first = 256 - table.chars.length;
  const codes = Uint16Array.from({ length: 256 }, (_, byte) =>
    byte < first ? byte : table.chars.charCodeAt(byte - first),
  );
  const decoder = new TextDecoder('utf-16le');
  return (bytes) => {
    const units = new Uint16Array(bytes.length);
    for (let at = 0; at < bytes.length; at++) units[at] = codes[bytes[at]];
    return decoder.decode(units);
  };
}

/** A file in big-endian order starts with a zero byte. */
function decodeUtf32(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters = Array.from({ length: bytes.length >> 2 }, (_, at) => view.getUint32(at * 4, bytes[0] !== 0));
  const text = characters.map((code) => String.fromCodePoint(code > 0x10ffff ? 0xfffd : code)).join('');
  return text.replace(/^\ufeff/, '');
}

export const decodeLatin1 = singleByteDecoder('latin1') as Decoder;
export const decodeWindows1252 = singleByteDecoder('windows1252') as Decoder;

/** By any of the encoding's names, in any case and punctuation. */
export async function findDecoder(name: string): Promise<Decoder | undefined> {
  const key = name.toLowerCase().replace(/:\d{4}$|[^0-9a-z]/g, '');
  const [multiByte, unicode] = [MULTI_BYTE, UNICODE].map((list) => list.find(([, names]) => names.test(key))?.[0]);
  if (multiByte) return (await import('@exodus/bytes/multi-byte.js')).createMultibyteDecoder(multiByte, true);
  if (unicode) return (bytes) => new TextDecoder(unicode).decode(bytes);
  return UTF_32.test(key) ? decodeUtf32 : singleByteDecoder(key);
}
