import { proxy, wrap, type Remote } from 'comlink';
import { InputError } from '../../dataset/errors.ts';
import { accepted, SCORER, type Job } from '../job.ts';
import type { Tasks } from '../worker/main.ts';
import type { Finished, Progress } from '../worker/run.ts';

const SCRIPT_URL = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));

function deathOf(worker: Worker): Promise<never> {
  return new Promise((_, reject) => {
    worker.addEventListener('messageerror', () => reject(new Error('Its answer was lost.')));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'The browser did not start it.'));
    });
  });
}

/** A browser that has no room for a blob says so only when it is read. */
async function checkRoom(blobs: Iterable<Blob>): Promise<void> {
  await Promise.all(Array.from(blobs, (blob) => blob.slice(-1).arrayBuffer())).catch(() => {
    throw new InputError('The browser has no room for these results. Choose fewer measures or risk levels.');
  });
}

/** A worker that reads and solves, so that the page never has to. */
export class Engine {
  readonly #worker = new Worker(SCRIPT_URL);
  readonly #tasks = wrap<Tasks>(this.#worker);
  readonly #death = deathOf(this.#worker);
  readonly #scorers: Worker[] = [];

  constructor() {
    this.#death.catch(() => this.stop());
  }

  /** Rejects if the worker has died, or dies. It never settles once the worker is stopped. */
  call<Answer>(task: (tasks: Remote<Tasks>) => Answer): Promise<Awaited<Answer>> {
    return Promise.race([this.#death, task(this.#tasks)]);
  }

  /** Throws an InputError. */
  async run(job: Job, tell: (progress: Progress) => void): Promise<Finished> {
    const startScorer = proxy((port: MessagePort) => this.#startScorer(port));
    const outcome = await this.call((tasks) => tasks.run(job, startScorer, proxy(tell)));
    this.#stopScorers();
    const finished = accepted(outcome);
    await checkRoom(finished.downloads.values());
    return finished;
  }

  stop(): void {
    this.#worker.terminate();
    this.#stopScorers();
  }

  #startScorer(port: MessagePort): Promise<never> {
    const scorer = new Worker(SCRIPT_URL, { name: SCORER });
    this.#scorers.push(scorer);
    scorer.postMessage(null, [port]);
    return deathOf(scorer);
  }

  #stopScorers(): void {
    for (const scorer of this.#scorers.splice(0)) scorer.terminate();
  }
}
