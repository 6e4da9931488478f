import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import Papa from 'papaparse';
import { findingsOf } from '../../lib/questions/findings.ts';
import { plainText } from '../../lib/questions/findings/prose.ts';
import { readDataset } from '../../lib/reading/read.ts';
import { Digest } from '../../lib/report/evidence/digest.ts';
import { parseSettings } from '../../lib/study/settings.ts';
import { streamResults } from '../../lib/evaluation/stream.ts';
import type { ResultsHeader } from '../../lib/study/header.ts';
import type { ResultRow } from '../../lib/study/result.ts';
import { prepareStudy } from '../../lib/study/prepare.ts';
import { type Changes, type OutputOptions, writeOutputs } from '../../lib/report/outputs.ts';
import { draftReport, type Report } from '../../lib/report/page/report.ts';
import { ScoreSheet } from '../../lib/report/score-sheet.ts';
import type { Rendering } from '../../lib/report/sink.ts';

export const PAPER = 'examples/us-manufacturing-2002.csv';

export interface Run {
  header: ResultsHeader;
  units: ResultRow[][];
}

/** Names that a spreadsheet, a browser, a terminal or a lookup in a plain object would take for more than text. */
export const AWKWARD_NAMES = [
  '=1+1',
  '</script><img src=x onerror=document.title=1>',
  '@SUM(A1)',
  '-5',
  '007',
  '__proto__',
  'constructor',
  'Köln, "Süd"',
  '東京 😀',
  '<!--',
  'red\x1b[31m\x9b',
];

export async function solveFile(name: string, flags: object = {}, bytes = readFileSync(name)): Promise<Run> {
  const settings = parseSettings(flags);
  const dataset = await readDataset({ name, bytes }, settings);
  const { study, header, dataset: scored } = await prepareStudy(dataset, settings);
  return { header, units: await Array.fromAsync(streamResults(scored, study)) };
}

/** A made-up row: a score, or a status in its place. */
export function row(unit: string, alpha: number | null, measure: string, score: number | string, more = {}): ResultRow {
  const outcome = typeof score === 'number' ? { status: 'optimal', score } : { status: score, score: null };
  return { unit, alpha, measure, ...outcome, peers: [], targets: [], ...more } as ResultRow;
}

/** A run of made-up rows, whose header asks for the measures and risk levels that they have. */
export function runOf(rows: ResultRow[], header: Partial<ResultsHeader> = {}): Run {
  const alpha = [...new Set(rows.flatMap((one) => one.alpha ?? []))];
  const measures = [...new Set(rows.map((one) => one.measure))];
  return {
    header: {
      formatVersion: 1,
      engineVersion: '1.2.3',
      dataHash: 'abc123',
      settings: { alpha: alpha.length > 0 ? alpha : [0.5], measures, rts: 'crs', sbmRts: 'vrs' },
      variables: [
        { name: 'staff', role: 'input' },
        { name: 'loans', role: 'output' },
      ],
      warnings: [],
      ...header,
    },
    units: [...Map.groupBy(rows, ({ unit, period }) => `${period} ${unit}`).values()],
  };
}

/** Cost rows in which every unit spends 100 on 10 staff, and has the first unit for its peer. */
export function costRun(names: string[], alphas = [0.05, 0.5]): Run {
  return runOf(
    names.flatMap((name, unit) =>
      alphas.map((alpha) => {
        const score = 1 - (unit / names.length) * (0.25 + alpha);
        return row(name, alpha, 'cost', score, {
          peers: [{ unit: names[0], weight: score }],
          targets: [{ variable: 'staff', observed: 10, target: 10 * score }],
          total: { observed: 100, target: 100 * score },
        });
      }),
    ),
  );
}

export function withSettings(run: Run, settings: object): Run {
  return { ...run, header: { ...run.header, settings: { ...run.header.settings, ...settings } } };
}

export function reportOf({ header, units }: Run, changes: Changes | null = null): Report {
  const sheet = new ScoreSheet(header);
  const draft = draftReport(sheet);
  for (const rows of units) {
    sheet.add(rows);
    draft.add(rows);
  }
  return draft.finish(changes);
}

/** The findings at the first level as text: the claims, then the figures, then the points, one a line. */
export function findingsIn({ header, units }: Run): string[] {
  const sheet = new ScoreSheet(header);
  const digest = Digest.of(sheet);
  for (const rows of units) if (rows.length > 0) digest.add(rows, sheet.add(rows));
  const { claims, figures, points } = findingsOf(digest.evidenceAt());
  return [
    ...claims.map(plainText),
    ...figures.map(({ label, value, note }) => `${label}: ${value} ${plainText(note)}`),
    ...points.map(({ heading, text }) => `${heading}: ${plainText(text)}`),
  ];
}

export function numbered(count: number): string[] {
  return Array.from({ length: count }, (_, unit) => `Branch ${unit + 1}`);
}

export async function* streamOf({ units }: Run) {
  yield* units;
}

export function sheetOf({ header, units }: Run): ScoreSheet {
  const sheet = new ScoreSheet(header);
  for (const rows of units) sheet.add(rows);
  return sheet;
}

export async function render({ header, units }: Run, renderingOf: (sheet: ScoreSheet) => Rendering): Promise<Buffer> {
  const sheet = new ScoreSheet(header);
  const rendering = renderingOf(sheet);
  const body = units.map((rows) => rendering.add(rows, sheet.add(rows)));
  const pieces = [rendering.opening ?? '', ...body, ...(await Array.fromAsync<string | Uint8Array>(rendering.close()))];
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
}

export async function writeToMemory(run: Run, options?: OutputOptions, write = writeOutputs) {
  const chunks = new Map<string, Buffer[]>();
  const open = (name: string) => {
    const kept: Buffer[] = [];
    chunks.set(name, kept);
    return new Writable({ write: (chunk, _, done) => done(void kept.push(chunk)) });
  };
  const outcome = await write(run.header, streamOf(run), open, options);
  return { ...outcome, files: Object.fromEntries([...chunks].map(([name, kept]) => [name, Buffer.concat(kept)])) };
}

export function parseCsv(text: Buffer | string) {
  return Papa.parse<Record<string, string>>(text.toString(), { header: true, skipEmptyLines: true }).data;
}
