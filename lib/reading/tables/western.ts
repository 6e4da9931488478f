import { decodeLatin1, decodeWindows1252 } from './code-pages.ts';

const HIGH_BYTES = /[\x80-\xff]+/g;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** As Windows-1252 these start with Â or Ã, or are long strings of symbols. A run like ß€ is valid by chance. */
const PLAINLY_UTF8 = /^[\xc2\xc3]|.{6}/;

function isUtf8(run: string): boolean {
  return run.length > 1 && run.replace(UTF8_CHARACTER, '') === '';
}

/** Reads Windows-1252. A UTF-8 file that was edited on Windows holds both encodings, and is read as both. */
export function decodeWestern(bytes: Uint8Array): string {
  const latin = decodeLatin1(bytes);
  let [unicodeRuns, westernRuns] = [0, 0];
  for (const [run] of latin.matchAll(HIGH_BYTES)) {
    if (!isUtf8(run)) westernRuns++;
    else if (PLAINLY_UTF8.test(run)) unicodeRuns++;
  }
  if (unicodeRuns < westernRuns) return decodeWindows1252(bytes);
  const utf8 = new TextDecoder();
  return latin.replace(HIGH_BYTES, (run, start: number) => {
    const own = bytes.subarray(start, start + run.length);
    return isUtf8(run) ? utf8.decode(own) : decodeWindows1252(own);
  });
}
