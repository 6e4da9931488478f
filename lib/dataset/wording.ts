const LONGEST_QUOTE = 60;
const INVISIBLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text, made safe and short enough to stand in a message. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${short.replace(INVISIBLE, ' ')}"`;
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function listSome(items: readonly string[], most = 10): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${formatCount(items.length - most)} more` : shown;
}

export function listNames(names: readonly string[], most = 10): string {
  return listSome(
    names.map((name, index) => (index < most ? quote(name) : name)),
    most,
  );
}

/** Text as one word of a shell command. */
export function shellWord(text: string): string {
  const printable = text.replace(INVISIBLE, ' ');
  return /^[\p{L}\p{N}_.,:/-]+$/u.test(printable) ? printable : `'${printable.replaceAll("'", String.raw`'\''`)}'`;
}

export function either(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words[0];
}

export function observationName({ unit, period }: { unit: string; period?: string }): string {
  return period === undefined ? unit : `${unit} (${period})`;
}
