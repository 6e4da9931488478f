import { StataFault } from './cursor.ts';

// Stata's "help dta" describes each release of the format.

export type NumberType = 'byte' | 'int' | 'long' | 'float' | 'double';

/** The sizes, in bytes, of the fields that differ between releases. */
export interface Release {
  readonly number: number;
  /** Whether its sections stand between tags such as `<data>`. */
  readonly isTagged: boolean;
  readonly isUnicode: boolean;
  readonly rowCount: number;
  readonly titleLength: number;
  readonly type: number;
  readonly name: number;
  readonly display: number;
  readonly description: number;
  /** The column's part in the 8 bytes that refer to a long text. The rest is the row's. */
  readonly textColumn: number;
  /** By their codes. A lower code is the length of a text. */
  readonly types: Readonly<Record<number, NumberType | 'strL' | undefined>>;
  readonly longestText: number;
}

const PLAIN = {
  isTagged: false,
  isUnicode: false,
  rowCount: 4,
  titleLength: 0,
  type: 1,
  name: 33,
  display: 49,
  description: 81,
  textColumn: 0,
  types: { 251: 'byte', 252: 'int', 253: 'long', 254: 'float', 255: 'double' },
  longestText: 244,
} as const;

const TAGGED = {
  ...PLAIN,
  isTagged: true,
  titleLength: 1,
  type: 2,
  textColumn: 4,
  types: { 32768: 'strL', 65526: 'double', 65527: 'float', 65528: 'long', 65529: 'int', 65530: 'byte' },
  longestText: 2045,
} as const;

const RELEASES: readonly Release[] = [
  { ...PLAIN, number: 113, display: 12 },
  { ...PLAIN, number: 114 },
  { ...PLAIN, number: 115 },
  { ...TAGGED, number: 117 },
  {
    ...TAGGED,
    number: 118,
    isUnicode: true,
    rowCount: 8,
    titleLength: 2,
    name: 129,
    display: 57,
    description: 321,
    textColumn: 2,
  },
];

export function releaseOf(number: number, isTagged: boolean): Release {
  const release = RELEASES.find((known) => known.number === number && known.isTagged === isTagged);
  if (release) return release;
  const fix = 'In Stata, write it with saveold, or as CSV with export delimited.';
  throw new StataFault('in a format other than 113 to 118, which are those that are read', fix);
}
