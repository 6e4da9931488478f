const ENGLISH = 'january february march april may june july august september october november december'.split(' ');
/** No name in one of these means another month in another. Croatian's would. */
const LANGUAGES = 'de de-AT fr es pt it nl sv da nb fi pl cs hu ro ru uk el tr id'.split(' ');
const FORMATS = [{ month: 'long' }, { month: 'short' }, { month: 'long', day: 'numeric' }] as const;
const SHORTEST_NAME = 3;
const LATIN_GREEK_OR_CYRILLIC = /^[a-zıłøα-ωа-яєії]+$/;

let foreignMonths: Map<string, number | undefined> | undefined;

/** In lower case and without accents. */
export function plainText(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').normalize('NFC').toLowerCase();
}

/** Each name, and each start of one that fits a single month. */
function listForeignMonths(): Map<string, number | undefined> {
  const names = new Map([['mrz', 2]]);
  for (const format of LANGUAGES.flatMap((language) => FORMATS.map((one) => new Intl.DateTimeFormat(language, one)))) {
    for (const month of ENGLISH.keys()) {
      const name = format.formatToParts(Date.UTC(2001, month, 15)).find(({ type }) => type === 'month');
      names.set(plainText(name?.value ?? '').replace('.', ''), month);
    }
  }
  const starts = new Map<string, number | undefined>();
  for (const [name, month] of names) {
    for (let length = SHORTEST_NAME; length < name.length; length++) {
      const start = name.slice(0, length);
      starts.set(start, starts.has(start) && starts.get(start) !== month ? undefined : month);
    }
  }
  return new Map([...starts, ...names]);
}

/** The month, from 0, that a word in plain text names or abbreviates. */
export function monthNamed(word: string): number | undefined {
  if (word.length < SHORTEST_NAME || !LATIN_GREEK_OR_CYRILLIC.test(word)) return undefined;
  const month = ENGLISH.findIndex((name) => name.startsWith(word));
  return month >= 0 ? month : (foreignMonths ??= listForeignMonths()).get(word);
}
