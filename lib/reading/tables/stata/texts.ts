import { LIMITS } from '../../../dataset/limits.ts';
import { checkCount, damaged, type Cursor } from './cursor.ts';
import type { Release } from './releases.ts';
import { section, type Contents } from './sections.ts';

// The texts that follow the data, and that its cells refer to.

export type Decode = (field: Uint8Array) => string;
export type Texts = ReadonlyMap<number, string>;

const BINARY = 129;
const PADDING_BYTES = 3;
/** Room for the longest name in UTF-8, and a character more. */
const KEPT_BYTES = 4 * (LIMITS.nameLength + 1);

/** Any number of cells may share one text, so no more is kept of it than shows that it is too long for a name. */
function startOf(text: Uint8Array): Uint8Array {
  let end = Math.min(text.length, KEPT_BYTES);
  const continuesCharacter = (): boolean => (text[end] & 0xc0) === 0x80;
  while (end > KEPT_BYTES - 3 && continuesCharacter()) end--;
  return text.subarray(0, end);
}

/** A long text is stored once, under the first cell that has it. */
export function placeOf(column: number, row: number): number {
  return row * (LIMITS.columns + 1) + column;
}

/** Stata's strL, by their places. */
export function readLongTexts(cursor: Cursor, release: Release, decode: Decode): Texts {
  const texts = new Map([[placeOf(0, 0), '']]);
  if (!release.isTagged) return texts;
  section(cursor, release, 'strls', () => {
    for (let count = 1; cursor.accept('GSO'); count++) {
      checkCount(count, LIMITS.observations, 'long texts');
      const [column, row, kind] = [cursor.unsigned(4), cursor.unsigned(release.rowCount), cursor.unsigned(1)];
      const text = cursor.take(cursor.unsigned(4));
      texts.set(placeOf(column, row), kind === BINARY && text.includes(0) ? '(binary data)' : decode(startOf(text)));
    }
  });
  return texts;
}

function readLabelSet(cursor: Cursor, count: number, decode: Decode): Texts {
  const textBytes = cursor.unsigned(4);
  const [offsets, values, text] = [cursor.skip(4 * count), cursor.skip(4 * count), cursor.take(textBytes)];
  const labels = new Map<number, string>();
  for (let at = 0, length = 0; at < 4 * count; at += 4) {
    const label = decode(startOf(text.subarray(cursor.unsignedAt(offsets + at, 4))));
    // Labels that overlap could fill the memory.
    if ((length += label.length) > textBytes) throw damaged();
    labels.set(cursor.view.getInt32(values + at, cursor.isLittleEndian), label);
  }
  return labels;
}

/** The value labels that variables use, by the name of their set. */
export function readLabels(cursor: Cursor, { release, variables }: Contents, decode: Decode): Map<string, Texts> {
  const used = new Set(variables.map(({ labelSet }) => labelSet));
  const sets = new Map<string, Texts>();
  let labelCount = 0;
  const readSet = (): void => {
    const [length, name] = [cursor.unsigned(4), cursor.word(release.name)];
    cursor.skip(PADDING_BYTES);
    if (name === '' || !used.has(name)) return void cursor.skip(length);
    const count = cursor.unsigned(4);
    checkCount((labelCount += count), LIMITS.observations, 'value labels');
    sets.set(name, readLabelSet(cursor, count, decode));
  };
  if (release.isTagged) cursor.expect('<value_labels>');
  const isAtEnd = (): boolean =>
    release.isTagged ? cursor.accept('</value_labels>') : cursor.at === cursor.bytes.length;
  while (!isAtEnd()) section(cursor, release, 'lbl', readSet);
  return sets;
}
