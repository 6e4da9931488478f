// How the values of settings are typed on a command line or in a form.
type Reader = (value: unknown) => unknown;

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)$/i;

export function toNumber(value: unknown): unknown {
  const match = typeof value === 'string' ? NUMBER.exec(value.trim()) : null;
  if (!match) return value;
  return match[2] ? Number((Number(match[1]) / 100).toPrecision(15)) : Number(match[1]);
}

export const toName: Reader = (value) => (typeof value === 'number' ? String(value) : value);
export const toKeyword: Reader = (value) => (typeof value === 'string' ? value.trim().toLowerCase() : value);

/** Splits at commas, but for those inside double quotes: `staff,"rent, net"`. */
export function splitList(text: string): string[] {
  const items = text.match(/\s*"[^"]*"\s*(?=,|$)|[^,]+/g) ?? [];
  return items.map((item) => item.trim().replace(/^"(.*)"$/s, '$1')).filter((item) => item !== '');
}

export function listOf(readItem: Reader): (value: unknown) => unknown[] {
  return (value) => (typeof value === 'string' ? splitList(value) : [value].flat()).map(readItem);
}

export function setOf(readItem: Reader): Reader {
  return (value) => [...new Set(listOf(readItem)(value))];
}

/** `0.05`, `0.05,0.1` or `staff=0.05,rent=0.1`. */
export function toShares(value: unknown): unknown {
  if (typeof value !== 'string' && !Array.isArray(value)) return value;
  const items = listOf(toNumber)(value);
  const pairs = items.map((item) => (typeof item === 'string' ? /^(.+)[=:](.+)$/.exec(item) : null));
  if (pairs.length > 0 && pairs.every((pair) => pair !== null)) {
    return Object.fromEntries(pairs.map((pair) => [pair[1].trim(), toNumber(pair[2])]));
  }
  return items.length === 1 ? items[0] : items;
}
