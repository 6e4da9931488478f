// A table of the page as the tab-separated text that a spreadsheet pastes.
import { LARGE_AMOUNTS } from '../../../dataset/figures.ts';
import { FORMULA } from '../../text.ts';

const FIGURE = /^([+−-]?)(\d+(?:,\d{3})*(?:\.\d+)?(?:e[+-]\d+)?)(%?)(?: (\w+))?$/;
const RANGE = /^(.+) to (.+)$/;
const WITH_RANK = /^(.+) \((.+)\)$/;
/** Enough to drop the rounding error of a product. */
const DIGITS = 15;
/** The reader's own, as a spreadsheet that expects a decimal comma would read 1.234 as over a thousand. */
const DECIMAL_MARK = (0.5).toLocaleString().includes(',') ? ',' : '.';

/** A cell's fields, by what each adds to the column's heading. */
type Fields = Map<string, string>;

function wordsIn(node: Node): string {
  return (node.textContent ?? '').replace(/\s+/g, ' ').trim();
}

function textField(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return inert.includes('"') ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** "−1,234" and "1.250 million" as plain numbers. Null for anything else. */
function numberField(text: string): string | null {
  const found = FIGURE.exec(text);
  if (!found) return null;
  const [, sign, digits, percent, word] = found;
  const times = word ? LARGE_AMOUNTS.find(([, name]) => name === word)?.[0] : 1;
  if (times === undefined) return null;
  const size = Number((Number(digits.replaceAll(',', '')) * times).toPrecision(DIGITS));
  return `${sign && sign !== '+' ? '-' : ''}${String(size).replace('.', DECIMAL_MARK)}${percent}`;
}

function pairIn(text: string, pattern: RegExp, names: readonly string[]): Fields | null {
  const numbers = pattern.exec(text)?.slice(1).map(numberField);
  return numbers?.every((one) => one !== null) ? new Map(numbers.map((one, k) => [names[k], one])) : null;
}

function figuresIn(text: string, name: string): Fields {
  return (
    pairIn(text, RANGE, ['low', 'high']) ??
    pairIn(text, WITH_RANK, [name, 'rank']) ??
    new Map(text ? [[name, numberField(text) ?? textField(text)]] : [])
  );
}

/** An interval of ranks whose ends are the same is shown as one number. */
function asideIn(text: string): Fields {
  return figuresIn(FIGURE.test(text) ? `${text} to ${text}` : text, 'note');
}

/** What stands beside a figure gets columns of its own, so that the figure stays a number. */
function fieldsOf(cell: Element): Fields {
  if (!cell.matches('.number')) return new Map([['', textField(wordsIn(cell))]]);
  const figure = cell.cloneNode(true) as Element;
  const aside = figure.querySelector('.aside');
  aside?.remove();
  return new Map([...figuresIn(wordsIn(figure), ''), ...(aside ? asideIn(wordsIn(aside)) : [])]);
}

/** Bars only repeat the figures, and are left out. */
export function tableText(headings: readonly Element[], rows: readonly HTMLTableRowElement[]): string {
  const columns = headings.flatMap((heading, position) => {
    if (heading.matches('.bars')) return [];
    const cells = rows.map((row) => fieldsOf(row.cells[position]));
    return ['', 'low', 'high', 'rank', 'note']
      .filter((name) => cells.some((fields) => fields.has(name)))
      .map((name) => [
        textField(name ? `${wordsIn(heading)}, ${name}` : wordsIn(heading)),
        ...cells.map((fields) => fields.get(name) ?? ''),
      ]);
  });
  return (columns[0] ?? []).map((_, line) => `${columns.map((column) => column[line]).join('\t')}\n`).join('');
}
