import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import type { Dataset } from '../../lib/dataset/dataset.ts';
import { loadFile } from '../../lib/evaluation/load.ts';
import { readDataset } from '../../lib/reading/read.ts';
import { finish } from '../../lib/statistics/work.ts';
import { layGroundwork } from '../../lib/study/groundwork.ts';
import type { ResultRow } from '../../lib/study/result.ts';
import { createScorer } from '../../lib/study/scorer.ts';
import type { Settings } from '../../lib/study/settings.ts';
import { planStudy, type Study } from '../../lib/study/study.ts';

export const dataPath = (name: string) => fileURLToPath(new URL(`../data/${name}`, import.meta.url));
export const PAPER = dataPath('../../examples/us-manufacturing-2002.csv');

export const readTable = (name: string) =>
  Papa.parse<Record<string, string>>(readFileSync(dataPath(name), 'utf8').trim(), { header: true }).data;

export const load = async (path: string, covariance?: string) =>
  readDataset(await loadFile(path), {}, { covariance: covariance ? await loadFile(covariance) : undefined });

export const fromCsv = (text: string) => readDataset({ name: 'data.csv', bytes: Buffer.from(text) });

export const groundworkOf = (dataset: Dataset, settings: Settings) =>
  finish(layGroundwork(dataset, planStudy(dataset, settings), settings));

export const prepare = async (dataset: Dataset, settings: Settings) => (await groundworkOf(dataset, settings)).study;

export async function rowsOf(dataset: Dataset, study: Study) {
  const scorer = createScorer(dataset, study);
  const rows: ResultRow[] = [];
  for (const unit of study.units) rows.push(...(await scorer.scoreUnit(unit)));
  return rows;
}

export async function scoreAll(given: Dataset, settings: Settings = {}) {
  const { dataset, study } = await groundworkOf(given, settings);
  return rowsOf(dataset, study);
}

export function pick(
  rows: readonly ResultRow[],
  unit: string,
  measure: string,
  alpha: number | null = null,
  period?: string,
) {
  const row = rows.find(
    (other) => other.unit === unit && other.measure === measure && other.alpha === alpha && other.period === period,
  );
  if (!row) throw new Error(`No row for ${unit}, ${measure} at ${alpha}`);
  return row as ResultRow & { score: number };
}
