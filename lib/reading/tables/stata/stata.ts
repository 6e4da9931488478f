import { refusal } from '../../../dataset/errors.ts';
import type { SourceFile } from '../../formats.ts';
import { chooseCodePage, type CodePage } from '../decode.ts';
import type { Cell, Table } from '../table.ts';
import { Cursor, damaged, StataFault, untilZero } from './cursor.ts';
import { readContents, type Contents } from './sections.ts';
import { placeOf, readLabels, readLongTexts, type Decode, type Texts } from './texts.ts';
import { dateDisplayOf, FIRST_MISSING, numberReader } from './values.ts';

/** Gives the cell that starts at this byte of the file. */
type CellReader = (at: number) => Cell;

/** Before release 118 a file does not tell its encoding, and a later one may hold text that was never converted. */
function decoderOf(codePage: CodePage, triesUnicode: boolean, notes: string[]): Decode {
  const utf8 = new TextDecoder();
  return (field) => {
    const bytes = untilZero(field);
    const text = triesUnicode ? utf8.decode(bytes) : undefined;
    if (text !== undefined && !text.includes('\ufffd')) return text;
    if (notes.length === 0) notes.push(...codePage.notes);
    return codePage.decode(bytes);
  };
}

/** A cell is what Stata shows: a label or a date in place of its number, and nothing for a missing value. */
function cellReaders(cursor: Cursor, contents: Contents, decode: Decode): CellReader[] {
  const { release, variables } = contents;
  const longTexts = readLongTexts(cursor, release, decode);
  const labelSets = readLabels(cursor, contents, decode);
  return variables.map(({ type, width, display, labelSet }): CellReader => {
    if (type === 'str') return (at) => decode(cursor.bytes.subarray(at, at + width));
    if (type === 'strL') return longTextReader(cursor, release.textColumn, width, longTexts);
    const [read, firstMissing] = [numberReader(cursor, type), FIRST_MISSING[type]];
    const [labels, date] = [labelSets.get(labelSet), dateDisplayOf(display)];
    return (at) => {
      const value = read(at);
      return value < firstMissing ? labels?.get(value) || (date?.(value) ?? value) : '';
    };
  });
}

function longTextReader(cursor: Cursor, columnBytes: number, width: number, texts: Texts): CellReader {
  return (at) => {
    const [column, row] = [
      cursor.unsignedAt(at, columnBytes),
      cursor.unsignedAt(at + columnBytes, width - columnBytes),
    ];
    const text = texts.get(placeOf(column, row));
    if (text === undefined) throw damaged();
    return text;
  };
}

function refusingFaults<Result>(fileName: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof StataFault ? refusal(fileName, error.problem) : error;
  }
}

/** The names of the variables are row 0, so that an observation's row is its number in Stata. */
export async function stataTable({ name, bytes }: SourceFile, encoding?: string): Promise<Table> {
  const cursor = new Cursor(bytes);
  const contents = refusingFaults(name, () => readContents(cursor));
  const { release, variables, rowCount, dataStart } = contents;
  const notes: string[] = [];
  const decode = decoderOf(await chooseCodePage(name, encoding), release.isUnicode || encoding === undefined, notes);
  const readers = refusingFaults(name, () => cellReaders(cursor, contents, decode));
  return {
    format: `Stata, format ${release.number}`,
    notes,
    scan: async (visit) =>
      refusingFaults(name, () => {
        let isWanted = visit(
          variables.map((variable) => decode(variable.name)),
          0,
        );
        for (let row = 1, at = dataStart; isWanted && row <= rowCount; row++) {
          const cells: Cell[] = [];
          for (let column = 0; column < variables.length; at += variables[column++].width)
            cells.push(readers[column](at));
          isWanted = visit(cells, row);
        }
      }),
  };
}
