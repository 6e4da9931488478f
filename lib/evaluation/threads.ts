import type { Dataset } from '../dataset/dataset.ts';
import { rowsToJson } from '../report/row-json.ts';
import type { ResultRow } from '../study/result.ts';
import { createScorer } from '../study/scorer.ts';
import type { Study } from '../study/study.ts';
import { answerAssignments, type Assignment, type Piece } from './assignments.ts';
import { IN_NODE, nodeModule } from './node-modules.ts';
import { packRows, type Packed } from './packed-rows.ts';

export interface Job {
  readonly dataset: Dataset;
  readonly study: Study;
  /** Whether rows get their peers, targets and constraints. */
  readonly detailed: boolean;
  /** Whether they will be written as JSON. A thread then answers with that text, which is also quicker to read than a copy. */
  readonly asJson: boolean;
}

/** A thread is sent the job and then batches of observations. It says when it is ready, and then gives each batch's rows. One that helps with an analysis gets assignments, and gives their pieces. */
export type Request = Job | readonly number[] | Assignment;
export type Answer = 'ready' | Packed[] | Piece;

export interface Thread {
  send(request: Request): void;
  stop(): unknown;
}

/** Where other threads come from. */
export interface ThreadSource {
  readonly cores: number;
  start(onAnswer: (answer: Answer) => void, onError: (error: Error) => void): Thread;
}

/** What a thread does with each request, one after the other. */
export function answerRequests(
  answer: (answer: Answer) => void,
  fail: (error: unknown) => void,
): (request: Request) => void {
  let scorer: ReturnType<typeof createScorer>;
  let job: Job;
  let queue: Promise<unknown> = Promise.resolve();
  async function handle(request: Job | readonly number[]): Promise<Answer> {
    if ('study' in request) {
      scorer = createScorer(request.dataset, request.study, request);
      job = request;
      return 'ready';
    }
    const rows: ResultRow[][] = [];
    for (const unit of request) rows.push(await scorer.scoreUnit(unit));
    return rows.map((own) => (job.asJson ? rowsToJson(own) : packRows(own, job.study)));
  }
  const work = answerAssignments(answer);
  return (request) => {
    if ('pieces' in request) work(request).catch(fail);
    else queue = queue.then(() => handle(request)).then(answer, fail);
  };
}

/** A solve's garbage is short-lived, so a larger nursery would only take memory. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 24 };

/** Null in a browser, and in a bundle that does not know where it lies. */
export async function nodeThreads(): Promise<ThreadSource | null> {
  const here: string | undefined = import.meta.url;
  if (!IN_NODE || !here?.startsWith('file:')) return null;
  const [{ Worker }, { availableParallelism }] = await Promise.all([nodeModule('worker_threads'), nodeModule('os')]);
  const script = new URL(`ccdea-worker${here.endsWith('.ts') ? '.ts' : '.js'}`, here);
  return {
    cores: availableParallelism(),
    start(onAnswer, onError) {
      // The parent's flags are not passed on: some, such as --input-type, stop a worker from starting.
      const worker = new Worker(script, { execArgv: [], resourceLimits: WORKER_LIMITS });
      worker.on('message', onAnswer).on('error', onError);
      return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
    },
  };
}
