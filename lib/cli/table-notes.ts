import { accountsOf, keysToScores } from '../analyses/catalogue.ts';
import type { FindingTable } from '../analyses/tables.ts';
import { measureOf } from '../measures/catalogue.ts';
import { SIDES } from '../report/sides.ts';
import { printable } from '../report/text.ts';
import type { ResultsHeader } from '../study/header.ts';
import { layOut, wrap, type GridRow, type Screen } from './grid.ts';

/** How to read the scores. */
export function* keysTo(header: ResultsHeader): Generator<string> {
  const { measures, disposal } = header.settings;
  for (const { overall, technical, allocative } of SIDES) {
    if (measures.includes(allocative)) yield `${overall} = ${technical} × ${allocative}.`;
  }
  const distances = measures.filter((name) => measureOf(name).efficient === 0);
  if (distances.length > 0) yield `On ${distances.join(', ')}, 0 is efficient and lower is better.`;
  if (measures.some((name) => measureOf(name).form === 'change'))
    yield 'An index above 1 is growth since the period before, and its mean is geometric.';
  if (disposal && header.variables.some(({ kind }) => kind === 'bad')) yield `Bads are under ${disposal} disposal.`;
  yield* keysToScores(header);
}

export function paragraph(text: string, { width }: Screen): string[] {
  return wrap(printable(text), width);
}

export function* tableLines({ shown: { columns, lines } }: FindingTable, screen: Screen): Generator<string> {
  if (columns.length === 0 || lines.length === 0) return;
  const rowOf = (line: readonly string[]): GridRow => {
    const [name, ...cells] = line.filter((_, k) => !columns[k].isSentence).map(printable);
    return { name, label: '', cells };
  };
  yield '';
  yield* layOut({ heading: rowOf(columns.map(({ heading }) => heading)), sections: [lines.map(rowOf)] }, screen);
  const sentences = lines.flatMap((line) => line.filter((cell, k) => cell && columns[k].isSentence));
  for (const sentence of sentences) yield* paragraph(sentence, screen);
}

/** What the analyses found, each after an empty line. */
export function* groundworkLines(header: ResultsHeader, screen: Screen): Generator<string> {
  for (const { section, sentences, tables, method } of accountsOf(header)) {
    if (!section) continue;
    yield* ['', screen.colours.bold(section.heading)];
    for (const sentence of sentences) yield* paragraph(sentence, screen);
    for (const table of tables) yield* tableLines(table, screen);
    if (method) yield* paragraph(method, screen);
  }
}
