import stringWidth from 'fast-string-width';
import type { Colours } from './terminal.ts';

const GAP = '  ';

export interface GridRow {
  /** Shown on the first row of its group only. */
  readonly name: string;
  /** What the row holds, where a name has several rows. */
  readonly label: string;
  readonly cells: readonly string[];
}

export interface Grid {
  readonly heading: GridRow;
  /** Ruled off from each other, with the same columns. Each is read more than once. */
  readonly sections: readonly Iterable<GridRow>[];
}

export interface Screen {
  readonly width: number;
  readonly colours: Colours;
}

/** Breaks text at spaces, and inside a word that is too long for a line. */
export function wrap(text: string, width: number): string[] {
  const pieces = text.split(/(?<= )/).flatMap((word) => (stringWidth(word.trimEnd()) > width ? [...word] : [word]));
  const lines = [''];
  for (const piece of pieces) {
    if (lines.at(-1) !== '' && stringWidth(lines.at(-1) + piece.trimEnd()) > width) lines.push('');
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - stringWidth(text)));
}

function measure({ heading, sections }: Grid): { names: number[]; label: number; cells: number[] } {
  const names = new Set<number>();
  const cells = heading.cells.map(() => 0);
  let label = 0;
  for (const section of [[heading], ...sections]) {
    for (const row of section) {
      if (row.name) names.add(stringWidth(row.name));
      if (row.label) label = Math.max(label, row.label.length + GAP.length);
      row.cells.forEach((cell, column) => (cells[column] = Math.max(cells[column], cell.length + GAP.length)));
    }
  }
  return { names: [...names], label, cells };
}

/** Splits columns into as few runs as fit, of about equal length. */
function splitColumns(widths: readonly number[], room: number): number[][] {
  const all = [...widths.keys()];
  for (let count = 1; ; count++) {
    const size = Math.ceil(all.length / count);
    const runs = all.filter((column) => column % size === 0).map((first) => all.slice(first, first + size));
    if (size === 1 || runs.every((run) => run.reduce((sum, column) => sum + widths[column], 0) <= room)) return runs;
  }
}

/** Lines that fit the screen: a long name gets a line of its own, and columns that do not fit continue below. */
export function* layOut({ heading, sections }: Grid, { width, colours }: Screen): Generator<string> {
  const widths = measure({ heading, sections });
  const least = heading.name.length;
  const runs = splitColumns(widths.cells, width - widths.label - least);
  for (const run of runs) {
    const rest = run.reduce((sum, column) => sum + widths.cells[column], widths.label);
    const nameWidth = Math.max(least, ...widths.names.filter((name) => name <= width - rest));
    const blank = ' '.repeat(nameWidth);
    const linesOf = ({ name, label, cells }: GridRow): string[] => {
      const shown = run.map((column) => (cells[column] ?? '').padStart(widths.cells[column])).join('');
      if (!shown.trim() && !(name && label)) return [];
      const painted = colours.isColorSupported ? shown.replace(/ 1\.0000/g, colours.green) : shown;
      const tail = (label && GAP + label).padEnd(widths.label) + painted;
      if (name === '') return [(blank + tail).trimEnd()];
      const fits = stringWidth(name) <= nameWidth;
      return [...(fits ? [] : wrap(name, width)), (pad(fits ? name : '', nameWidth) + tail).trimEnd()];
    };
    yield* linesOf(heading).map(colours.bold);
    for (const section of sections) {
      yield colours.dim('─'.repeat(Math.min(width, nameWidth + rest)));
      for (const row of section) yield* linesOf(row);
    }
    yield '';
  }
}
