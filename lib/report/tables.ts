import { accountsOf, type FindingTableName } from '../analyses/catalogue.ts';
import type { Cell } from '../analyses/tables.ts';
import { measureOf } from '../measures/catalogue.ts';
import { hasInterval } from '../measures/measure.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ResultRow } from '../study/result.ts';
import { absenceOf, isScore } from '../measures/score.ts';
import { numberText } from './number-text.ts';
import type { ScoreSheet, UnitScores } from './score-sheet.ts';
import { confidenceAt } from './statements.ts';

export const TABLE_NAMES = ['scores', 'peers', 'targets', 'decomposition'] as const;
export type TableName = (typeof TABLE_NAMES)[number] | FindingTableName;

export type { Cell };

export interface Table {
  readonly name: TableName;
  readonly columns: readonly string[];
  /** The lines that the header alone gives. */
  readonly firstLines?: readonly Cell[][];
  linesOf(rows: readonly ResultRow[], scores: UnitScores): readonly (readonly Cell[])[];
}

/** Writes cells as text. Names repeat on line after line, so each is quoted only once. */
export function cellWriter(quote: (text: string) => string, empty: string): (cell: Cell) => string {
  const quoted = new Map<string, string>();
  return (cell) => {
    if (typeof cell !== 'string') return Number.isFinite(cell) ? numberText(cell as number) : empty;
    let text = quoted.get(cell);
    if (text === undefined) quoted.set(cell, (text = quote(cell)));
    return text;
  };
}

/** A column is there only in a run that has something for it. */
type Columns<Item> = Record<string, ((item: Item) => Cell | undefined) | false | undefined>;

function tableOf<Item>(
  name: TableName,
  columns: Columns<Item>,
  itemsOf: (...unit: Parameters<Table['linesOf']>) => readonly Item[],
): Table {
  const readers = Object.values(columns).filter((read) => !!read);
  const lineOf = (item: Item): Cell[] => {
    const line = new Array<Cell>(readers.length);
    for (let column = 0; column < readers.length; column++) line[column] = readers[column](item) ?? null;
    return line;
  };
  // Each format of a table asks for the same observation in turn.
  let last: { rows: readonly ResultRow[]; lines: Cell[][] } | undefined;
  return {
    name,
    columns: Object.keys(columns).filter((column) => columns[column]),
    linesOf(rows, scores) {
      if (last?.rows !== rows) last = { rows, lines: itemsOf(rows, scores).map(lineOf) };
      return last.lines;
    },
  };
}

type PartOf<Part> = { row: ResultRow; stage?: string; part: Part };

/** A network's are those of its stages. A loop, since `flatMap` is slow and this runs for every line. */
function partsOf<Part>(
  rows: readonly ResultRow[],
  listOf: (owner: Pick<ResultRow, 'peers' | 'targets'>) => readonly Part[],
): PartOf<Part>[] {
  const items: PartOf<Part>[] = [];
  for (const row of rows) {
    if (!row.stages) for (const part of listOf(row)) items.push({ row, part });
    else for (const stage of row.stages) for (const part of listOf(stage)) items.push({ row, stage: stage.name, part });
  }
  return items;
}

function whose({ periods }: ResultsHeader): Columns<{ row: Pick<ResultRow, 'unit' | 'period'> }> {
  return { unit: ({ row }) => row.unit, period: periods && (({ row }) => row.period) };
}

function whichRow(header: ResultsHeader): Columns<{ row: ResultRow }> {
  return { ...whose(header), alpha: ({ row }) => row.alpha, measure: ({ row }) => row.measure };
}

export function scoresTable(header: ResultsHeader): Table {
  const hasIntervals = header.settings.measures.some((name) => hasInterval(measureOf(name)));
  const columns: Columns<{ row: ResultRow }> = {
    ...whichRow(header),
    score: ({ row }) => row.score,
    status: ({ row }) => row.status,
    low: hasIntervals && (({ row }) => row.interval?.[0]),
    high: hasIntervals && (({ row }) => row.interval?.[1]),
    group: header.groups && (({ row }) => row.group),
    confidence: header.calibration && (({ row }) => confidenceAt(header, row.alpha)),
  };
  return tableOf('scores', columns, (rows) => rows.map((row) => ({ row })));
}

function peersTable(header: ResultsHeader): Table {
  const columns: Columns<PartOf<ResultRow['peers'][number]>> = {
    ...whichRow(header),
    peer: ({ part }) => part.unit,
    'peer-period': header.periods && (({ part }) => part.period),
    weight: ({ part }) => part.weight,
    stage: header.network && (({ stage }) => stage),
  };
  return tableOf('peers', columns, (rows) => partsOf(rows, ({ peers }) => peers));
}

function targetsTable(header: ResultsHeader): Table {
  const columns: Columns<PartOf<ResultRow['targets'][number]>> = {
    ...whichRow(header),
    variable: ({ part }) => part.variable,
    observed: ({ part }) => part.observed,
    target: ({ part }) => part.target,
    stage: header.network && (({ stage }) => stage),
  };
  return tableOf('targets', columns, (rows) => partsOf(rows, ({ targets }) => targets));
}

/** A line per observation and risk level, a column per measure, then the totals in money and what else a measure has. */
function decompositionTable(sheet: ScoreSheet): Table {
  const { header } = sheet;
  const { measures } = header.settings;
  type Line = { row: UnitScores; alpha: number | null; rows: readonly ResultRow[] };
  const columns: Columns<Line> = { ...whose(header), alpha: ({ alpha }) => alpha };
  for (const measure of measures) {
    columns[measure] = ({ row, alpha }) => {
      const score = sheet.scoreOf(row, measure, alpha);
      return isScore(score) ? score : absenceOf(score) || null;
    };
  }
  const addField = (measure: string, column: string, read: (row: ResultRow) => Cell | undefined): void => {
    columns[column] = ({ rows, alpha }) => {
      const found = rows.find((row) => row.measure === measure && (row.alpha ?? alpha) === alpha);
      return found && read(found);
    };
  };
  const plain = measures.map(measureOf).filter(({ suffix }) => suffix === undefined);
  for (const { name } of plain.filter(({ needs, hasPeers }) => hasPeers && needs.prices?.length)) {
    addField(name, `observed-${name}`, ({ total }) => total?.observed);
    addField(name, `target-${name}`, ({ total }) => total?.target);
  }
  for (const { name } of plain.filter(({ returns }) => typeof returns !== 'string' && returns.length > 1)) {
    addField(name, `${name}-returns`, ({ returns }) => returns);
  }
  for (const name of measures.filter((one) => hasInterval(measureOf(one)))) {
    ['low', 'high'].forEach((end, k) => addField(name, `${name}-${end}`, ({ interval }) => interval?.[k]));
  }
  for (const { name } of plain.filter(({ needs }) => needs.stages)) {
    header.network?.stages.forEach((stage, k) => {
      addField(name, `${name}-${stage.name}-alone`, ({ stages }) => stages?.[k].alone);
      addField(name, `${name}-${stage.name}-score`, ({ stages }) => stages?.[k].score);
    });
  }
  for (const { name } of plain.filter(({ follows }) => follows.includes('cross'))) {
    for (const key of ['own', 'others', 'maverick'] as const)
      addField(name, `${name}-${key}`, ({ appraisal }) => appraisal?.[key]);
  }
  columns.group = header.groups && (({ row }) => row.group);
  columns.confidence = header.calibration && (({ alpha }) => confidenceAt(header, alpha));
  return tableOf('decomposition', columns, (rows, row) => sheet.levels.map((alpha) => ({ row, alpha, rows })));
}

export function findingTables(header: ResultsHeader): Table[] {
  return accountsOf(header)
    .flatMap(({ tables }) => tables)
    .map(({ name, filed }) => ({ name, columns: filed.columns, firstLines: filed.lines, linesOf: () => [] }));
}

/** The paper's Tables 3 to 6, and those of the analyses. */
export function tablesOf(sheet: ScoreSheet): Table[] {
  const { header } = sheet;
  return [
    scoresTable(header),
    peersTable(header),
    targetsTable(header),
    decompositionTable(sheet),
    ...findingTables(header),
  ];
}
