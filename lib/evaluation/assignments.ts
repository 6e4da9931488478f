import { TASKS } from '../analyses/tasks.ts';
import type { Task } from '../statistics/pieces.ts';
import { pause } from './pacing.ts';

/** Some pieces of an analysis's task, for one thread. */
export interface Assignment {
  /** Counts the assignments, so that a late answer to an earlier one is known as such. */
  readonly round: number;
  readonly task: string;
  readonly input: unknown;
  readonly pieces: readonly number[];
}

export interface Piece {
  readonly round: number;
  readonly piece: number;
  readonly output: unknown;
}

/** What a thread does with its assignments. Each takes the place of the one before. */
export function answerAssignments(answer: (piece: Piece) => void): (assignment: Assignment) => Promise<void> {
  let latest = 0;
  return async ({ round, task, input, pieces }) => {
    latest = round;
    let doPiece: ((piece: number) => unknown) | undefined;
    for (const piece of pieces) {
      await pause();
      if (round !== latest) return;
      doPiece ??= (TASKS.find(({ name }) => name === task) as Task).start(input as never);
      answer({ round, piece, output: doPiece(piece) });
    }
  };
}
