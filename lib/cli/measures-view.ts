import { InputError } from '../dataset/errors.ts';
import { quote } from '../dataset/wording.ts';
import { CATALOGUE } from '../measures/catalogue.ts';
import { factsOf, type Measure } from '../measures/measure.ts';
import { csvLineWriter } from '../report/csv.ts';
import { describeNeeds } from '../measures/needs.ts';
import type { Format } from './flags.ts';
import { wrap } from './grid.ts';
import { coloursFor, widthOf } from './terminal.ts';

const HEADINGS = {
  higher: 'Efficiency: 1 is efficient, and higher is better',
  lower: 'Distance and slack: 0 is efficient, and lower is better',
  fitted: 'Fitted frontiers, which tell noise from inefficiency: higher is better',
  doubt: 'How sure we can be',
  change: 'Change since the period before: above 1 is growth',
  groups: 'Within groups',
};
const NARROWEST_TEXT = 40;

function sectionOf({ form, better, needs, method }: Measure): keyof typeof HEADINGS {
  if (method) return 'fitted';
  if (needs.groups) return 'groups';
  if (needs.noise) return 'doubt';
  return form === 'change' ? form : form === 'risk' || form === 'estimate' ? 'doubt' : better;
}

function* tableLines(measures: readonly Measure[]): Generator<string> {
  const { bold } = coloursFor(process.stdout);
  for (const [section, heading] of Object.entries(HEADINGS)) {
    const listed = measures.filter((measure) => sectionOf(measure) === section);
    if (listed.length === 0) continue;
    yield bold(heading);
    const indent = 4 + Math.max(...listed.map(({ name }) => name.length));
    for (const measure of listed) {
      const needs = describeNeeds(measure);
      const text = `${measure.meaning}.${needs.length > 0 ? ` Needs ${needs.join('; ')}.` : ''}`;
      const lines = wrap(text, Math.max(NARROWEST_TEXT, widthOf(process.stdout) - indent));
      yield* lines.map((line, k) => (k === 0 ? `  ${measure.name}` : '').padEnd(indent) + line);
    }
    yield '';
  }
}

export function listMeasures(word: string, format: Format): string {
  const measures = CATALOGUE.filter(({ name, title, meaning }) =>
    `${name} ${title} ${meaning}`.toLowerCase().includes(word.toLowerCase()),
  );
  if (measures.length === 0)
    throw new InputError(`No measure has ${quote(word)} in its name or meaning. Leave the word out to see them all.`);
  if (format === 'table') return [...tableLines(measures)].join('\n');
  const entries = measures.map((measure) => ({ ...factsOf(measure), needs: describeNeeds(measure) }));
  if (format === 'json') return `${JSON.stringify({ formatVersion: 1, measures: entries }, null, 2)}\n`;
  const lines = entries.map(({ name, meaning, efficient, better, needs }) => [
    name,
    meaning,
    efficient,
    better,
    needs.join('; '),
  ]);
  return [['name', 'meaning', 'efficient', 'better', 'needs'], ...lines].map(csvLineWriter(false)).join('');
}
