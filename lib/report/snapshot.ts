import type { ResultsHeader } from '../study/header.ts';
import { FAILED, INFEASIBLE, MISSING } from '../measures/score.ts';
import type { ScoreColumn, ScoreSheet } from './score-sheet.ts';

const SCORE_BYTES = 8;
const CHARACTERS_AT_ONCE = 8192;
/** Version 1 had no negative scores, and these codes. */
const FIRST_CODES = new Map([
  [-1, INFEASIBLE],
  [-2, FAILED],
  [-3, MISSING],
]);

/** All the scores of a run, as JSON that is small enough to keep for comparing the next run with. */
export interface ScoreSnapshot extends Pick<ResultsHeader, 'engineVersion' | 'dataHash' | 'settings'> {
  formatVersion: number;
  /** Of each observation. */
  units: string[];
  periods?: string[];
  /** Says that the absence of a score has the codes of `score.ts`. */
  signed?: true;
  /** Release 0.2.0 and earlier did not store it. */
  isAgainstReference?: boolean;
  /** `scores` is base64 of a little-endian double per observation. */
  columns: (ScoreColumn & { scores: string })[];
}

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHARACTERS_AT_ONCE)) as string;
  return btoa(text);
}

export function takeSnapshot({ header, units, columns }: ScoreSheet): ScoreSnapshot {
  return {
    formatVersion: 2,
    engineVersion: header.engineVersion,
    dataHash: header.dataHash,
    settings: header.settings,
    units: units.map(({ unit }) => unit),
    ...(header.periods && { periods: units.map(({ period = '' }) => period) }),
    signed: true,
    isAgainstReference: header.reference !== undefined,
    columns: columns.map((column, position) => {
      const values = Float64Array.from(units, ({ scores }) => scores[position]);
      return { ...column, scores: toBase64(new Uint8Array(values.buffer)) };
    }),
  };
}

export function decodeScores({ signed }: Pick<ScoreSnapshot, 'signed'>, encoded: string): Float64Array {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const scores = new Float64Array(bytes.buffer, 0, bytes.length / SCORE_BYTES);
  return signed ? scores : scores.map((score) => FIRST_CODES.get(score) ?? score);
}
