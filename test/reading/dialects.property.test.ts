import { isAscii, isUtf8 } from 'node:buffer';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { InputError } from '../../lib/dataset/errors.ts';
import { join, PAPER_TEXT, read } from './support.ts';
import { buildWorkbook } from './workbook-builder.ts';

const TAGS = [
  ['input:$', 'output:$'],
  [' INPUT : $', 'Output:$ '],
  ['(I)$', '(O) $'],
  ['$ {I}', '${O}'],
  ['i_$', 'o_$'],
];

const name = fc.oneof(
  fc.constantFrom('007', 'NA', 'Köln', '__proto__', '1,5', '=A1'),
  fc
    .string({ unit: fc.constantFrom(...'abcZ019 ,;|\t"\'.-éß€'), minLength: 1, maxLength: 10 })
    .map((text) => text.trim())
    .filter(Boolean),
);
const quantity = fc
  .tuple(fc.integer({ min: 1, max: 99_999_999 }), fc.nat(5))
  .map(([digits, places]) => digits / 10 ** places);
const dataset = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 })).chain(([inputs, outputs]) => {
  const count = inputs + outputs;
  const row = fc.record({ unit: name, numbers: fc.array(quantity, { minLength: 3 * count, maxLength: 3 * count }) });
  return fc.record({
    inputs: fc.constant(inputs),
    count: fc.constant(count),
    rows: fc.uniqueArray(row, { minLength: 1, selector: ({ unit }) => unit }),
  });
});
const dialect = fc.record({
  separator: fc.constantFrom(',', ';', '\t', ' ', 'workbook'),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
  currency: fc.constantFrom('#', '$#', '# €'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'windows-1252'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  tags: fc.constantFrom(...TAGS),
  title: fc.constantFrom('', 'Branches, 2024; final'),
  corner: fc.constantFrom('', 'branch'),
  hasMark: fc.boolean(),
  hasGaps: fc.boolean(),
});
type Sample<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;

function write({ inputs, count, rows }: Sample<typeof dataset>, form: Sample<typeof dialect>) {
  const { separator, marks, tags, encoding } = form;
  const spell = (value: number) => {
    const [whole, fraction] = String(value).split('.');
    const digits = whole.replace(/\B(?=(\d{3})+$)/g, marks[1]) + (fraction ? marks[0] + fraction : '');
    return form.currency.split('#').join(digits);
  };
  const names = Array.from({ length: count }, (_, index) => `v${index}`);
  const roles = names.map((variable, index) => tags[index < inputs ? 0 : 1].replace('$', variable));
  const header = [form.corner, ...roles, ...names.map((v) => `price:${v}`), ...names.map((v) => `sd:${v}`)];
  const table = [[form.title], header, ...rows.map(({ unit, numbers }) => [unit, ...numbers.map(spell)])];
  const spaced = form.hasGaps ? table.flatMap((row) => [['', ...row], []]) : table;
  if (separator === 'workbook') return buildWorkbook([{ rows: spaced }]);
  const needsQuotes = (cell: string) => cell.includes(separator) || /["\t]/.test(cell) || (separator === ' ' && !cell);
  const quoted = spaced.map((row) => row.map((cell) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)));
  return iconv.encode(join(quoted, separator, form.lineEnd), encoding, { addBOM: form.hasMark });
}

it('reads back any dataset from any dialect, asking only where the decimal mark is in doubt', async () => {
  const property = fc.asyncProperty(dataset, dialect, async (data, form) => {
    const bytes = write(data, form);
    // A few Windows-1252 texts, such as ß€, are valid UTF-8 too, and nothing can tell which was meant.
    fc.pre(form.encoding !== 'windows-1252' || isAscii(bytes) || !isUtf8(bytes));
    const { units, variables } = await read(bytes).catch((error: InputError) => {
      expect(error.problems.map(({ fix }) => fix)).toEqual(
        error.problems.map(() => expect.stringContaining('--decimal')),
      );
      return read(bytes, { decimal: form.marks[0] === '.' ? 'point' : 'comma' });
    });
    const columns = (['means', 'prices', 'deviations'] as const).flatMap((key) =>
      variables.map((variable) => variable[key]!),
    );
    expect(units.map((unit, index) => ({ unit, numbers: columns.map((column) => column[index]) }))).toEqual(data.rows);
    expect(variables.filter(({ role }) => role === 'input')).toHaveLength(data.inputs);
  });
  await fc.assert(property, { seed: 4, numRuns: 400 });
});

it('answers a damaged file with a dataset or an InputError, and never crashes', async () => {
  const lines = PAPER_TEXT.split('\n').slice(0, 4);
  const originals = [
    Buffer.from(lines.join('\n')),
    Buffer.from('{"columns": ["u", "i_x", "o_y"], "data": [["A", 1, 2], {"B": [3]}], "index": [0, 1]}'),
    buildWorkbook([{ rows: lines.map((line) => line.split(',')) }]),
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n []{}:')));
  const property = fc.asyncProperty(
    fc.constantFrom(...originals),
    fc.array(fc.tuple(fc.nat(), byte)),
    async (original, edits) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of edits) bytes[at % bytes.length] = value;
      await read(bytes).then(
        ({ variables }) => expect(variables.every(({ means }) => means.every(Number.isFinite))).toBe(true),
        (error) => expect(error).toBeInstanceOf(InputError),
      );
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 400 });
});
