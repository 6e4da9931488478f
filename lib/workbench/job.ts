// What the page hands to a worker, and how a worker turns it down.
import { InputError, placeOfProblem, type Problem } from '../dataset/errors.ts';
import type { SourceFile } from '../reading/formats.ts';
import type { Settings } from '../study/settings.ts';

/** A file as it was when it was chosen. It is bytes, since WebKit lets no worker of a page on disk read a blob. */
export interface Source extends SourceFile {
  /** Left out where the user has no such file: for pasted cells, an example, or a part of a saved study. */
  readonly isOnDisk?: boolean;
}

/** The name of a worker that only scores units, for the worker of a run. */
export const SCORER = 'scorer';

export const COMPANIONS = ['reference', 'covariance'] as const;
export type Companion = (typeof COMPANIONS)[number];

export type Files = { readonly data: Source } & { readonly [Name in Companion]?: Source };

export interface Job {
  readonly files: Files;
  readonly settings: Settings;
}

/** Its `row` is that of the table on show. */
export interface ShownProblem extends Problem {
  /** For a rearranged table: the place in the file. */
  readonly origin?: string;
}

function shownProblem(problem: Problem): ShownProblem {
  const { rearrangedRow } = problem;
  return rearrangedRow === undefined ? problem : { ...problem, row: rearrangedRow, origin: placeOfProblem(problem) };
}

/** An InputError as plain data, since an error loses its fields between threads. */
export interface Refusal {
  readonly message: string;
  readonly problems: readonly ShownProblem[];
  readonly problemCount: number;
}

/** Any other error is thrown again. */
export function refusalOf(error: unknown): Refusal {
  if (!(error instanceof InputError)) throw error;
  return { message: error.message, problems: error.problems.map(shownProblem), problemCount: error.problemCount };
}

export function isRefusal(outcome: object): outcome is Refusal {
  return 'problemCount' in outcome;
}

/** Throws a refusal as the error that it was. */
export function accepted<Outcome extends object>(outcome: Outcome | Refusal): Outcome {
  if (isRefusal(outcome)) throw new InputError(outcome.message);
  return outcome;
}

/** Whether its rows and columns are those of this file, and not of a companion. */
export function isAbout({ message }: Refusal, { name }: Source): boolean {
  return message.startsWith(`${name} has `) || message.startsWith(`${name}: `);
}
