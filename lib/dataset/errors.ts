import { formatCount, plural, quote } from './wording.ts';

export const PROBLEMS_SHOWN = 20;

/** A fix that is only a change of settings, which a form can offer as a button. */
export interface Remedy {
  readonly label: string;
  /** One that is undefined is to be unset. */
  readonly settings: Readonly<Record<string, unknown>>;
}

export interface Problem {
  /** As an editor or a spreadsheet numbers it, from 1. */
  readonly row?: number;
  /** These three only for a table that was put together from headers or sheets: the place in the file, and in that table. */
  readonly sheet?: string;
  readonly cell?: string;
  readonly rearrangedRow?: number;
  readonly unit?: string;
  readonly period?: string;
  readonly column?: string;
  readonly value?: string;
  /** What is wrong, as a sentence. */
  readonly reason: string;
  /** What to do about it, as a sentence. */
  readonly fix: string;
  readonly remedies?: readonly Remedy[];
  /** Where nothing is wrong but the file can be read in several ways: what to ask. The remedies are the answers. */
  readonly question?: string;
}

/** Bad data or settings. The message is the complete text for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The first 20. */
  readonly problems: readonly Problem[];
  readonly problemCount: number;

  constructor(message: string, problems: readonly Problem[] = [], problemCount = problems.length) {
    super(message);
    this.problems = problems;
    this.problemCount = problemCount;
  }
}

/** Like `row 3, unit "Ash", column "staff"`. Empty for a problem of the whole file. */
export function placeOfProblem({ sheet, row, cell, unit, period, column }: Problem): string {
  const place = [
    sheet !== undefined && `sheet ${quote(sheet)}`,
    row !== undefined && `row ${row}${cell === undefined ? '' : ` (cell ${cell})`}`,
    unit !== undefined && `unit ${quote(unit)}`,
    period !== undefined && `period ${quote(period)}`,
    column !== undefined && `column ${quote(column)}`,
  ];
  return place.filter(Boolean).join(', ');
}

function describeProblem(problem: Problem): string {
  const place = placeOfProblem(problem);
  return `${place && `${place}: `}${problem.reason} ${problem.fix}`;
}

function orderOf({ row = 0, rearrangedRow = row }: Problem): number {
  return rearrangedRow;
}

/** Gathers a file's problems, so that the user sees them all at once. Keeps the earliest rows and counts the rest. */
export class ProblemList {
  readonly #source: string;
  readonly #trace: (problem: Problem) => Problem;
  readonly #kept: Problem[] = [];
  #count = 0;

  /** `trace` gives a problem its place in the file. */
  constructor(source: string, trace = (problem: Problem): Problem => problem) {
    this.#source = source;
    this.#trace = trace;
  }

  get count(): number {
    return this.#count;
  }

  add(found: Problem): void {
    const problem = this.#trace(found);
    const { sheet, cell, reason } = problem;
    // One cell may serve every period.
    if (cell && this.#kept.some((kept) => kept.cell === cell && kept.sheet === sheet && kept.reason === reason)) return;
    this.#count++;
    const position = this.#kept.findLastIndex((kept) => orderOf(kept) <= orderOf(problem)) + 1;
    this.#kept.splice(position, 0, problem);
    if (this.#kept.length > PROBLEMS_SHOWN) this.#kept.pop();
  }

  throwIfAny(): void {
    if (this.#count === 0) return;
    const hidden = this.#count - this.#kept.length;
    const lines = [
      `${this.#source} has ${plural(this.#count, 'problem')}:`,
      ...this.#kept.map((problem) => `  ${describeProblem(problem)}`),
      ...(hidden > 0 ? [`  … and ${formatCount(hidden)} more.`] : []),
    ];
    throw new InputError(lines.join('\n'), this.#kept, this.#count);
  }
}

/** An error for a single problem that ends the reading of `source`. */
export function refusal(source: string, problem: Problem): InputError {
  return new InputError(`${source}: ${describeProblem(problem)}`, [problem]);
}

/** A refusal with the notes that may explain it under it. Any other error is returned as it is. */
export function withNotes(error: unknown, notes: readonly string[]): unknown {
  if (!(error instanceof InputError) || notes.length === 0) return error;
  const lines = [error.message, ...[...new Set(notes)].map((note) => `note: ${note}`)];
  return new InputError(lines.join('\n'), error.problems, error.problemCount);
}

/** What reading a file turns up: problems stop it, and warnings travel with the dataset. */
export interface Findings {
  readonly problems: ProblemList;
  readonly warnings: string[];
}
