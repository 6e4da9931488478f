import { distance } from 'fastest-levenshtein';
import type { Kind, Role } from '../../dataset/dataset.ts';
import { toNarrow } from '../../dataset/names.ts';

export type NoiseKind = 'sd' | 'var' | 'cv';
export type TagKind = Role | 'price' | NoiseKind;

export interface Tag {
  readonly kind: TagKind;
  /** The variable that the column holds, or belongs to. */
  readonly name: string;
  /** Whether the header might have this form by chance, as `i_rate` might. */
  readonly isWeak: boolean;
  /** The side that a price's tag is for, if it is for one only. */
  readonly side?: Role;
  /** For an input or output that is no ordinary one. */
  readonly special?: Kind;
  /** Whether the tool that has this tag may mean another model by it. */
  readonly isDoubtful?: boolean;
}

type Meaning = Omit<Tag, 'name' | 'isWeak'>;

const FIXED_INPUT: Meaning = { kind: 'input', special: 'fixed' };
const FIXED_OUTPUT: Meaning = { kind: 'output', special: 'fixed' };
const BAD: Meaning = { kind: 'output', special: 'bad' };

const WORDS = new Map<string, Meaning>([
  ['input', { kind: 'input' }],
  ['inputs', { kind: 'input' }],
  ['output', { kind: 'output' }],
  ['outputs', { kind: 'output' }],
  ['fixed-input', FIXED_INPUT],
  ['fixed-output', FIXED_OUTPUT],
  ['bad', BAD],
  ['bads', BAD],
  ['price', { kind: 'price' }],
  ['prices', { kind: 'price' }],
  ['sd', { kind: 'sd' }],
  ['std', { kind: 'sd' }],
  ['stdev', { kind: 'sd' }],
  ['var', { kind: 'var' }],
  ['variance', { kind: 'var' }],
  ['cv', { kind: 'cv' }],
]);
const WORD_TAG = /^((?:fixed[-_ ])?[a-z]+)\s*:\s*(?<name>\S.*)$/dis;
const LETTERS: Record<string, Meaning> = {
  i: { kind: 'input' },
  o: { kind: 'output' },
  in: FIXED_INPUT,
  on: FIXED_OUTPUT,
  obad: BAD,
  ogood: { kind: 'output' },
  c: { kind: 'price', side: 'input' },
  p: { kind: 'price', side: 'output' },
};
const LETTER_TAGS: { pattern: RegExp; isWeak: boolean; isDoubtful?: boolean }[] = [
  { pattern: /^\(\s*(?<letter>[io]n)\s*\)\s*(?<name>\S.*)$/dis, isWeak: false, isDoubtful: true },
  { pattern: /^\(\s*(?<letter>obad|ogood)\s*\)\s*(?<name>\S.*)$/dis, isWeak: false },
  { pattern: /^\{\s*(?<letter>[io]n)\s*\}\s*(?<name>\S.*)$/dis, isWeak: false },
  { pattern: /^(?<name>.*\S)\s*\{\s*(?<letter>[io]n)\s*\}$/dis, isWeak: false },
  { pattern: /^[({]\s*(?<letter>[io])\s*[)}]\s*(?<name>\S.*)$/dis, isWeak: false },
  { pattern: /^(?<name>.*\S)\s*\{\s*(?<letter>[io])\s*\}$/dis, isWeak: false },
  { pattern: /^(?<name>.*\S)\s*\(\s*(?<letter>[io])\s*\)$/dis, isWeak: true },
  { pattern: /^(?<letter>[io])_\s*(?<name>\S.*)$/dis, isWeak: true },
  { pattern: /^\(\s*(?<letter>[cp])\s*\)\s*(?<name>\S.*)$/dis, isWeak: true },
];
const OTHER_MODELS = /^\((IB|OB)\)|\{(IW|OW)\}$/i;
const LONGEST_HEADER = 1000;

export function isRole(kind: TagKind | undefined): kind is Role {
  return kind === 'input' || kind === 'output';
}

/** East Asian keyboards give wide brackets, colons and letters. Each character keeps its place. */
function narrowed(header: string): string {
  return toNarrow(header).replaceAll('【', '(').replaceAll('】', ')');
}

function wordOf(typed: string): string {
  return typed.toLowerCase().replace(/[_ ]/, '-');
}

/** The role that a header gives itself, in our spelling or in that of other DEA tools. */
export function parseTag(header: string): Tag | null {
  if (header.length > LONGEST_HEADER) return null;
  const narrow = narrowed(header);
  const asTyped = (match: RegExpExecArray): string => header.slice(...(match.indices?.groups?.name ?? []));
  const worded = WORD_TAG.exec(narrow);
  const meaning = worded && WORDS.get(wordOf(worded[1]));
  if (meaning) return { ...meaning, name: asTyped(worded), isWeak: false };
  for (const { pattern, ...traits } of LETTER_TAGS) {
    const match = pattern.exec(narrow);
    if (match?.groups) return { ...LETTERS[match.groups.letter.toLowerCase()], name: asTyped(match), ...traits };
  }
  return null;
}

/** The header that was probably meant by one like `imput:staff`. */
export function correctTag(header: string): string | undefined {
  const [, typed, name] = WORD_TAG.exec(narrowed(header)) ?? [];
  const word = typed && wordOf(typed);
  if (!word || WORDS.has(word)) return undefined;
  const letters = (text: string): string => [...text].sort().join('');
  if (word === 'fixed') return `fixed-input:${name}`;
  const meant = ['input', 'output', 'price', 'fixed-input', 'fixed-output'].find(
    (tag) => distance(tag, word) <= 1 || letters(tag) === letters(word),
  );
  return meant && `${meant}:${name}`;
}

/** Other tools' tags for bounded and weakly disposable variables. Dropping one would change the model. */
export function isTagOfOtherModel(header: string): boolean {
  return OTHER_MODELS.test(narrowed(header));
}
