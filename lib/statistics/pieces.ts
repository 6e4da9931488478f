import type { Work } from './work.ts';

/** Work in numbered pieces, none of which depends on another. Its input and outputs must be fit to send to a thread. */
export interface Task<Input = never, Output = unknown> {
  /** Other threads know it by this. */
  readonly name: string;
  /** Called once in each thread that takes part. */
  start(input: Input): (piece: number) => Output;
}

/** Other threads, which may or may not get to help. */
export interface Crew {
  /** They work down from the last piece, and fill in `outputs`, until the function that is returned is called. */
  help<Input, Output>(task: Task<Input, Output>, input: Input, outputs: (Output | undefined)[]): () => void;
}

/** Works up from the first piece, and passes over those that the crew has done. So it never waits, and needs no crew. */
export function* inPieces<Input, Output>(
  task: Task<Input, Output>,
  input: Input,
  count: number,
  crew?: Crew,
): Work<Output[]> {
  const outputs = new Array<Output | undefined>(count).fill(undefined);
  const dismiss = crew?.help(task, input, outputs);
  const doPiece = task.start(input);
  for (let piece = 0; piece < count; piece++) {
    if (outputs[piece] !== undefined) continue;
    outputs[piece] = doPiece(piece);
    yield outputs.filter((output) => output !== undefined).length / count;
  }
  dismiss?.();
  return outputs as Output[];
}
