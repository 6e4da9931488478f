const LONGEST_HEADER = 200;
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}]+|\d+/gu;

/** In lower case and without accents, parted at changes of case too: `FirmID2` gives firm, id and 2. */
export function wordsOf(header: string): string[] {
  const plain = withoutAccents(header.slice(0, LONGEST_HEADER));
  return (plain.replace(/(?<=\p{Lu}{2})s\b/gu, 'S').match(WORD) ?? []).map((word) => word.toLowerCase());
}

function withoutAccents(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
}

export function setOf(words: string): Set<string> {
  return new Set(withoutAccents(words).trim().split(/\s+/));
}

/** In the singular or the plural. */
export function hasNoun(nouns: Set<string>, word: string): boolean {
  return [word, word.replace(/s$/, ''), word.replace(/es$/, ''), word.replace(/ies$/, 'y')].some((form) =>
    nouns.has(form),
  );
}

/** Also as two words, like `CO 2` or `non-performing`. */
export function mentions(nouns: Set<string>, header: string): boolean {
  const words = wordsOf(header);
  return words.some((word, at) => hasNoun(nouns, word) || (at > 0 && hasNoun(nouns, words[at - 1] + word)));
}
