import { LIMITS } from '../../../dataset/limits.ts';
import { checkCount, damaged, untilZero, type Cursor } from './cursor.ts';
import { releaseOf, type NumberType, type Release } from './releases.ts';

const WIDTHS = { byte: 1, int: 2, long: 4, float: 4, double: 8, strL: 8 };
const LOW_BYTE_FIRST = 2;
/** Of the releases with no tags. */
const TITLE_AND_TIME_BYTES = 81 + 18;
const MAP_BYTES = 14 * 8;

export interface Variable {
  readonly name: Uint8Array;
  readonly type: NumberType | 'str' | 'strL';
  readonly width: number;
  /** Such as `%9.0g` or `%td`. */
  readonly display: string;
  /** The name of its value labels, if it has any. */
  readonly labelSet: string;
}

interface Header {
  readonly release: Release;
  readonly columnCount: number;
  readonly rowCount: number;
}

export interface Contents extends Header {
  readonly variables: readonly Variable[];
  readonly dataStart: number;
}

function inTags<Content>(cursor: Cursor, tag: string, read: () => Content): Content {
  cursor.expect(`<${tag}>`);
  const content = read();
  cursor.expect(`</${tag}>`);
  return content;
}

export function section<Content>(cursor: Cursor, release: Release, tag: string, read: () => Content): Content {
  return release.isTagged ? inTags(cursor, tag, read) : read();
}

function readPlainHeader(cursor: Cursor): Header {
  const [number, byteOrder] = cursor.take(4);
  const release = releaseOf(number, false);
  cursor.isLittleEndian = byteOrder === LOW_BYTE_FIRST;
  const [columnCount, rowCount] = [cursor.unsigned(2), cursor.unsigned(release.rowCount)];
  cursor.skip(TITLE_AND_TIME_BYTES);
  return { release, columnCount, rowCount };
}

function readTaggedHeader(cursor: Cursor): Header {
  const release = releaseOf(Number(inTags(cursor, 'release', () => cursor.word(3))), true);
  cursor.isLittleEndian = inTags(cursor, 'byteorder', () => cursor.word(3)) === 'LSF';
  const columnCount = inTags(cursor, 'K', () => cursor.unsigned(2));
  const rowCount = inTags(cursor, 'N', () => cursor.unsigned(release.rowCount));
  inTags(cursor, 'label', () => cursor.skip(cursor.unsigned(release.titleLength)));
  inTags(cursor, 'timestamp', () => cursor.skip(cursor.unsigned(1)));
  return { release, columnCount, rowCount };
}

function storageOf(code: number, { types, longestText }: Release): Pick<Variable, 'type' | 'width'> {
  const type = types[code];
  if (type) return { type, width: WIDTHS[type] };
  if (code < 1 || code > longestText) throw damaged();
  return { type: 'str', width: code };
}

function readVariables(cursor: Cursor, { release, columnCount }: Header): Variable[] {
  const list = <Item>(tag: string, read: () => Item, length = columnCount): Item[] =>
    section(cursor, release, tag, () => Array.from({ length }, read));
  const storage = list('variable_types', () => storageOf(cursor.unsigned(release.type), release));
  const names = list('varnames', () => untilZero(cursor.take(release.name)));
  list('sortlist', () => cursor.skip(2), columnCount + 1);
  const displays = list('formats', () => cursor.word(release.display));
  const labelSets = list('value_label_names', () => cursor.word(release.name));
  list('variable_labels', () => cursor.skip(release.description));
  return names.map((name, at) => ({ name, ...storage[at], display: displays[at], labelSet: labelSets[at] }));
}

/** They hold notes and the like. */
function skipCharacteristics(cursor: Cursor, release: Release): void {
  if (!release.isTagged) {
    while (cursor.unsigned(1) !== 0) cursor.skip(cursor.unsigned(4));
    return void cursor.skip(4);
  }
  cursor.expect('<characteristics>');
  while (!cursor.accept('</characteristics>')) inTags(cursor, 'ch', () => cursor.skip(cursor.unsigned(4)));
}

/** Reads what comes before the data, and leaves the cursor after it. */
export function readContents(cursor: Cursor): Contents {
  const isTagged = cursor.accept('<stata_dta>');
  const header = isTagged ? inTags(cursor, 'header', () => readTaggedHeader(cursor)) : readPlainHeader(cursor);
  const { release, columnCount, rowCount } = header;
  if (columnCount === 0) throw damaged();
  checkCount(columnCount, LIMITS.columns, 'variables');
  checkCount(rowCount, LIMITS.lines, 'observations');
  if (isTagged) inTags(cursor, 'map', () => cursor.skip(MAP_BYTES));
  const variables = readVariables(cursor, header);
  skipCharacteristics(cursor, release);
  const rowBytes = variables.reduce((sum, { width }) => sum + width, 0);
  const dataStart = section(cursor, release, 'data', () => cursor.skip(rowCount * rowBytes));
  return { ...header, variables, dataStart };
}
