// Sentences as plain data, so that the page can link their names and the workbook and the terminal can print them.
import { formatCount, observationName } from '../../dataset/wording.ts';

/** A unit, in one period if the run has periods. */
export interface Observation {
  readonly unit: string;
  readonly period?: string;
}

export type Prose =
  | string
  | false
  | null
  | undefined
  | { readonly kind: 'strong' | 'name'; readonly text: string }
  | { readonly kind: 'unit' | 'peer'; readonly observation: Observation }
  | readonly Prose[];

/** A template whose line breaks are spaces. */
export function say(parts: TemplateStringsArray, ...values: Prose[]): Prose {
  return parts.flatMap((part, index) => [part.replace(/\n\s*/g, ' '), values[index]]);
}

export function strong(text: string): Prose {
  return { kind: 'strong', text };
}

/** A user's own text, such as the name of a column or a period. */
export function named(text: string): Prose {
  return { kind: 'name', text };
}

/** A unit that is named by a number would read as a figure. */
function signOf(unit: string): Prose {
  return /^\d+$/.test(unit) && '#';
}

/** A scored unit, with an optional figure after it. */
export function unitNamed({ unit, period }: Observation, figure?: Prose): Prose {
  return [signOf(unit), { kind: 'unit', observation: { unit, period } }, figure && ['\u00a0(', figure, ')']];
}

/** A peer is named with its period, and may be a reference unit. */
export function peerNamed({ unit, period }: Observation): Prose {
  return [signOf(unit), { kind: 'peer', observation: { unit, period } }];
}

export function inPeriod(period: string | undefined): Prose {
  return period !== undefined && [' in ', named(period)];
}

/** "A, B and C", or "A, B and 7 more" when `items` are only the first of `count`. */
export function series<Item>(items: readonly Item[], count = items.length): (Item | string)[] {
  const all = count > items.length ? [...items, `${formatCount(count - items.length)} more`] : items;
  return all.flatMap((item, index) => [index === 0 ? '' : index < all.length - 1 ? ', ' : ' and ', item]);
}

/** Those that have anything to say, with a space between. */
export function sentences(...all: Prose[]): Prose {
  const said = all.filter(Boolean);
  return said.length > 0 && said.map((sentence, index) => [index > 0 && ' ', sentence]);
}

export function plainText(prose: Prose): string {
  if (!prose) return '';
  if (typeof prose === 'string') return prose.replaceAll('\u00a0', ' ');
  if (!('kind' in prose)) return prose.map(plainText).join('');
  if ('text' in prose) return prose.text;
  return prose.kind === 'peer' ? observationName(prose.observation) : prose.observation.unit;
}
