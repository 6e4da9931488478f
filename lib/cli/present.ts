import { accountsOf } from '../analyses/catalogue.ts';
import { plural, observationName } from '../dataset/wording.ts';
import { returnsIn, type ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { FAILED, MISSING } from '../measures/score.ts';
import { ScoreSheet } from '../report/score-sheet.ts';
import { type Rendering, Sink } from '../report/sink.ts';
import { describeReturns } from '../report/statements.ts';
import type { Format, OutputFlags } from './flags.ts';
import { coloursFor, complain, isClosedPipe, tell, warn, widthOf } from './terminal.ts';
import { writeFailure } from './write-failure.ts';

const FAILURES_SHOWN = 5;
const UNITS_ON_ONE_SCREEN = 5;

async function renderingFor(format: Format, sheet: ScoreSheet): Promise<Rendering> {
  const { stdout } = process;
  if (format === 'json') return (await import('../report/json.ts')).renderResults(sheet.header);
  if (format === 'csv') {
    const [csv, tables] = await Promise.all([import('../report/csv.ts'), import('../report/tables.ts')]);
    return csv.renderCsv(tables.scoresTable(sheet.header), stdout.isTTY);
  }
  const { renderScoreTable } = await import('./score-table.ts');
  return renderScoreTable(sheet, { width: widthOf(stdout), colours: coloursFor(stdout), abridge: stdout.isTTY });
}

function describeFailure(row: ResultRow): string {
  const { measure, alpha, reason } = row;
  return `  ${observationName(row)}, ${measure}${alpha === null ? '' : ` at α = ${alpha}`}${reason ? `: ${reason}` : ''}`;
}

/** What the other formats say beside the scores, where a reader could not guess it. */
function notesBesideCsv(header: ResultsHeader): string[] {
  const { measures, rts } = header.settings;
  const followsRts = measures.every((measure) => returnsIn(header.settings, measure) === rts);
  return [
    ...(followsRts ? [] : [`The scores are under ${describeReturns(header)}.`]),
    ...accountsOf(header).flatMap(({ sentences, tables }) => [
      ...sentences,
      ...tables
        .filter(({ shown }) => shown.columns.length > 0)
        .map(({ name }) => `For the table ${name}, use --out or another --format.`),
    ]),
  ];
}

/**
 * Prints the results as they come, writes `out` if it is given, and returns the exit status.
 * `sources` are the files that were read, which must not be overwritten.
 */
export async function presentResults(
  header: ResultsHeader,
  units: AsyncIterable<ResultRow[]>,
  { format, out }: OutputFlags,
  sources: readonly (string | undefined)[] = [],
): Promise<number> {
  header.warnings.forEach(warn);
  const sheet = new ScoreSheet(header);
  const failures: ResultRow[] = [];
  let printer: Sink | undefined = new Sink(await renderingFor(format, sheet), process.stdout);

  // The files are still wanted when the reader of standard output has gone.
  function stopPrinting(error: unknown): void {
    if (!isClosedPipe(error) && (error as NodeJS.ErrnoException).syscall) throw writeFailure('standard output', error);
    if (out === undefined || !isClosedPipe(error)) throw error;
    printer = undefined;
  }

  async function print(rows: ResultRow[]): Promise<void> {
    if (rows.length === 0) return;
    if (failures.length < FAILURES_SHOWN) failures.push(...rows.filter(({ status }) => status === 'failed'));
    const scores = sheet.add(rows);
    await printer?.add(rows, scores)?.catch(stopPrinting);
  }

  async function* printing(): AsyncIterable<ResultRow[]> {
    for await (const rows of units) {
      await print(rows);
      yield rows;
    }
  }

  const notes = format === 'csv' ? notesBesideCsv(header) : [];
  if (out === undefined) {
    for await (const rows of units) await print(rows);
  } else {
    const { writeFolder } = await import('./out-folder.ts');
    notes.push(...(await writeFolder(out, header, printing(), sources)));
  }
  await printer?.close().catch(stopPrinting);

  const scrolledPast = format === 'table' && process.stdout.isTTY && sheet.units.length > UNITS_ON_ONE_SCREEN;
  if (scrolledPast && header.warnings.length > 0) {
    notes.unshift(`See the ${plural(header.warnings.length, 'warning')} above the table.`);
  }
  notes.forEach((note) => tell(note));
  const unsolved = sheet.count(FAILED) + sheet.count(MISSING);
  if (unsolved === 0) return 0;
  const shown = failures.slice(0, FAILURES_SHOWN).map(describeFailure);
  complain([`${plural(unsolved, 'score')} could not be computed. The others stand.`, ...shown].join('\n'));
  return 1;
}
