import { refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { nestedTooDeep } from '../nesting.ts';
import { formatCount, quote } from '../../dataset/wording.ts';

/** A string that is never closed matches too, or the search would start again at each quote inside it. */
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"?`;
const KEY_OR_BRACKET = new RegExp(String.raw`(${STRING})(\s*:)?|[{}[\]]`, 'g');
const STRING_OR_NON_FINITE = new RegExp(String.raw`${STRING}|(NaN|-?Infinity)`, 'g');

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++;
  return line;
}

/** JSON.parse keeps the last of two equal keys without a word, and builds any number of objects. */
function checkStructure(name: string, text: string): void {
  const open: Set<string>[] = [];
  let [containers, depth] = [0, 0];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(KEY_OR_BRACKET)) {
    if (token === '{') open.push(new Set());
    if (token === '}') open.pop();
    const opens = token === '{' || token === '[';
    if (opens && ++depth > LIMITS.nesting) throw nestedTooDeep(name);
    if (token === '}' || token === ']') depth--;
    if (opens && ++containers > LIMITS.covariances) {
      const reason = `The JSON has more than ${formatCount(LIMITS.covariances)} records.`;
      throw refusal(name, { reason, fix: 'Split the data.' });
    }
    if (colon && open.at(-1)?.has(key)) {
      const reason = `The key ${quote(key.slice(1, -1))} is repeated on line ${lineAt(text, index)}.`;
      throw refusal(name, { reason, fix: 'Rename or remove one of the two.' });
    }
    if (colon) open.at(-1)?.add(key);
  }
}

/** Python writes NaN for a missing value, and logs hold one record on each line. */
function mend(text: string): string {
  const finite = text.replace(STRING_OR_NON_FINITE, (token, word?: string) => (word ? `"${word}"` : token));
  const records = finite.replace(/\}[ \t\r]*\n\s*\{/g, '},{');
  return records !== finite && text.trimStart().startsWith('{') ? `[${records}]` : finite;
}

export function parseJson(name: string, text: string): unknown {
  try {
    checkStructure(name, text);
  } catch (error) {
    // Millions of escapes in one string exhaust the stack of a regular expression.
    if (!(error instanceof RangeError)) throw error;
    throw refusal(name, { reason: 'A text in the JSON has millions of characters.', fix: 'Shorten or remove it.' });
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return JSON.parse(mend(text));
    } catch {
      const offset = /position (\d+)/.exec((error as Error).message)?.[1];
      throw refusal(name, {
        reason: `The file is not valid JSON${offset ? `, from line ${lineAt(text, Number(offset))}` : ''}.`,
        fix: 'Look for a missing quote or bracket, or a comma after the last item.',
      });
    }
  }
}
