import Papa from 'papaparse';
import { refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { formatCount } from '../../dataset/wording.ts';
import type { DecodedText } from './decode.ts';
import type { RowVisitor, Separator, Table } from './table.ts';

const DELIMITERS = new Map<string, Separator>([
  ['\t', 'tab'],
  [';', 'semicolon'],
  [',', 'comma'],
  ['|', 'bar'],
]);
const SEP_LINE = /^"?sep=(.)"?[\t;, ]*(?=\n)/i;
// A tag that stands apart from its name, as in `staff {I}`, `(I) staff` or `input: staff`, is no field of its own.
const SPACED_FIELD =
  /"(?:[^"]|"")*"|(?:[(（](?:[IO]N?|[CP]|OBad|OGood)[)）] |(?:(?:fixed-)?(?:in|out)put|bad|price|sd|var): )?[^ \t]+(?: \{[IO]N?\})?/gi;
const QUOTED_LIKE_R = /^"[^\n]*"\n"[^\n]*"[\t;,| ](?:[-\d]|NA\b)/;
const ALIGNED_FIELD = /[^ \t]+(?: [^ \t]+)*/g;
const SPLIT_FIELDS = [SPACED_FIELD, ALIGNED_FIELD];

function forEachLine(text: string, visit: (start: number, end: number, row: number) => boolean): void {
  for (let start = 0, row = 1; start < text.length; row++) {
    const lineEnd = text.indexOf('\n', start);
    const end = lineEnd < 0 ? text.length : lineEnd;
    if (!visit(start, end, row)) return;
    start = end + 1;
  }
}

function checkLines(name: string, text: string): void {
  forEachLine(text, (start, end, row) => {
    if (row <= LIMITS.lines && end - start <= LIMITS.lineLength) return true;
    const reason =
      row > LIMITS.lines
        ? `The file has more than ${formatCount(LIMITS.lines)} lines.`
        : `The line is longer than ${formatCount(LIMITS.lineLength)} characters.`;
    throw refusal(name, { row, reason, fix: 'Check that this is the right file, with one line for each unit.' });
  });
}

/** Mends two things that people type and the parser would trip over: `a, "b"` and `"Big" store`. */
function mendQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const quotedField = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")([^${delimiter}\\n]*)`, 'gm');
  return text.replace(quotedField, (_, start: string, quoted: string, rest: string) => {
    const isWord = rest.trim() !== '' && !quoted.includes('\n') && !quoted.includes(delimiter);
    return isWord ? `${start}"${(quoted + rest).replaceAll('"', '""')}"` : start + quoted + (rest.trim() && rest);
  });
}

function scanDelimited(name: string, text: string, delimiter: string, visit: RowVisitor): void {
  let row = 0;
  Papa.parse<string[]>(mendQuotes(text, delimiter), {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text into lines before it yields the first.
    fastMode: false,
    step: ({ data, errors }, parser) => {
      row++;
      if (errors.length > 0) {
        const fix = 'Close the quotes at the end of the cell, and write a quote inside them twice.';
        throw refusal(name, { row, reason: 'A cell opens with a double quote but does not end with one.', fix });
      }
      if (!visit(data, row)) parser.abort();
    },
  });
}

function scanSpaced(text: string, field: RegExp, visit: RowVisitor): void {
  const unquote = (cell: string): string => (/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell);
  forEachLine(text, (start, end, row) => visit(text.slice(start, end).match(field)?.map(unquote) ?? [], row));
}

/** The text split in each way that it might be meant, the likeliest first. */
export function textTables(name: string, decoded: DecodedText): Table[] {
  const lines = decoded.text.replace(/\r\r?\n|\r/g, '\n');
  checkLines(name, lines);
  const declared = SEP_LINE.exec(lines);
  // Slicing keeps the line end, so that rows keep their numbers. DOS programs end a file with Ctrl-Z.
  const text = lines.slice(declared?.[0].length ?? 0, lines.endsWith('\x1a') ? -1 : undefined);
  const table = (separator: Separator, scan: (visit: RowVisitor) => void): Table => ({
    format: `${separator === 'spaces' ? 'whitespace' : separator}-separated text in ${decoded.encoding}`,
    separator,
    isQuotedLikeR: QUOTED_LIKE_R.test(text),
    notes: decoded.notes,
    scan: async (visit) => scan(visit),
  });
  const delimited = [...DELIMITERS]
    .filter(([delimiter]) => (declared ? declared[1] === delimiter : text.includes(delimiter)))
    .map(([delimiter, separator]) => table(separator, (visit) => scanDelimited(name, text, delimiter, visit)));
  if (declared && delimited.length > 0) return delimited;
  return [...delimited, ...SPLIT_FIELDS.map((field) => table('spaces', (visit) => scanSpaced(text, field, visit)))];
}
