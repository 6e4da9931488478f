// SheetJS reads as many characters as a count says, even past the record, and never stops if the count itself is cut off.

/** A record's body, and then those of the records that continue it. */
export type Parts = readonly Uint8Array[];

const [WIDE, HAS_EXTRAS, HAS_RUNS] = [1, 4, 8];
const RUN_BYTES = 4;

function cutShort(): Error {
  return new Error('A text is cut short.');
}

function numberAt(bytes: Uint8Array, at: number, size: number): number {
  if (at + size > bytes.length) throw cutShort();
  let value = 0;
  for (let k = size - 1; k >= 0; k--) value = 256 * value + bytes[at + k];
  return value;
}

/** For a record with one text, whose count of characters lies at `at` and takes `size` bytes. */
export function checkText(parts: Parts, at: number, size: number): void {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (at + size + numberAt(parts[0], at, size) > length) throw cutShort();
}

/** Walks the table of shared texts. Where a text goes on in the next part, that part starts with its width. */
export function checkSharedTexts(parts: Parts): void {
  let [part, at] = [0, 8];
  function isAtEnd(): boolean {
    while (part < parts.length - 1 && at >= parts[part].length) at -= parts[part++].length;
    return at >= parts[part].length;
  }
  function take(size: number): number {
    if (isAtEnd()) throw cutShort();
    return numberAt(parts[part], (at += size) - size, size);
  }

  for (let left = numberAt(parts[0], 4, 4); left > 0 && !isAtEnd(); left--) {
    let [characters, flags] = [take(2), take(1)];
    const trailing = (flags & HAS_RUNS ? RUN_BYTES * take(2) : 0) + (flags & HAS_EXTRAS ? take(4) : 0);
    while (characters > 0) {
      if (at === parts[part].length) flags = take(1);
      const width = flags & WIDE ? 2 : 1;
      const here = Math.min(characters, Math.floor((parts[part].length - at) / width));
      if (here === 0 && at < parts[part].length) throw cutShort();
      at += here * width;
      characters -= here;
    }
    at += trailing;
  }
}
