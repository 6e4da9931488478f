import { refusal, type Findings } from '../../dataset/errors.ts';
import { Editor } from '../edits/editor.ts';
import type { Layout } from '../layout/layout.ts';
import { describePlace } from '../layout/origin.ts';
import { settleNumbers } from '../numbers/settle.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { isBlank, isEmptyRow, textOf, type Row } from '../tables/table.ts';
import { listSome, quote } from '../../dataset/wording.ts';
import { RowCollector } from './collector.ts';
import { couldBeFootnote, isRemark } from './remarks.ts';
import { reportRepeats } from './repeats.ts';
import { RowShape } from './row-shape.ts';

const MOST_FOOTNOTES = 50;

function describeRow(layout: Layout, { cells, number }: Row): string {
  return `${describePlace(layout, number)} (${quote(textOf(cells.find((cell) => !isBlank(cell))))})`;
}

/** Reads every row under the header, in one pass. */
export async function scanRows(
  name: string,
  layout: Layout,
  settings: ReadingSettings,
  findings: Findings,
): Promise<RowCollector> {
  const { problems, warnings } = findings;
  const collector = new RowCollector(name, layout, settings, problems);
  const shape = new RowShape(layout);
  const editor = (settings.correct ?? settings.omit) && new Editor(layout, settings, collector);
  const remarks: string[] = [];
  const footnotes: Row[] = [];
  let lastDataRow = layout.headerRow;

  const collect = ({ cells, number }: Row): void => {
    const misfit = shape.check(cells, number);
    if (misfit) problems.add({ ...misfit, unit: collector.nameIn(cells) || undefined });
    else collector.add(cells, number);
    lastDataRow = number;
  };
  await layout.table.scan((given, number) => {
    if (number <= layout.headerRow || isEmptyRow(given)) return true;
    const cells = editor ? editor.edit(given, number) : given;
    if (!cells) {
      if (footnotes.length === 0) lastDataRow = number;
      return true;
    }
    const followsGap = number > lastDataRow + footnotes.length + 1;
    if (isRemark(cells, number, layout)) remarks.push(describeRow(layout, { cells, number }));
    else if (footnotes.length < MOST_FOOTNOTES && couldBeFootnote(cells, followsGap, layout))
      footnotes.push({ cells, number });
    else if (footnotes.length === 0) collect({ cells, number });
    else [...footnotes.splice(0), { cells, number }].forEach(collect);
    return true;
  });

  if (lastDataRow === layout.headerRow) {
    throw refusal(name, { reason: 'There are no units under the header.', fix: 'Add a row for each unit.' });
  }
  editor?.report(findings);
  await reportRepeats(collector.repeats, layout, problems);
  settleNumbers([...collector.columns.values()], layout.table.separator, findings);
  const skipped = [...remarks, ...footnotes.map((row) => describeRow(layout, row))];
  if (skipped.length > 0) warnings.push(`Read as text and not as a unit: ${listSome(skipped)}.`);
  warnings.push(...shape.warnings, ...layout.table.notes);
  return collector;
}
