import { awsError } from '../../lib/local/errors.ts';
import { LambdaPool } from '../../lib/local/lambda.ts';
import type { LocalFunction } from '../../lib/local/stack.ts';

interface Warm {
  /** All that a worker keeps from its start. */
  setup: string;
  pool: LambdaPool;
  localFunction: LocalFunction;
  log(line: string): void;
  busy: number;
}

const spare = new Map<string, Warm>();

/**
 * One cloud's functions. Cold starts cost more than most tests do, so a cloud leaves its idle workers to the next one
 * in the process that has the same address.
 */
export class WarmLambdas {
  readonly #inUse = new Map<string, Warm>();
  readonly #onLog: (functionName: string, line: string) => void;
  #isStopped = false;

  constructor(onLog: (functionName: string, line: string) => void) {
    this.#onLog = onLog;
  }

  async invoke(localFunction: LocalFunction, endpoint: string, event: unknown) {
    if (this.#isStopped) throw awsError('Lambda.ServiceException', 'The local cloud has stopped');
    const warm = this.#inUse.get(localFunction.name) ?? this.#take(localFunction, endpoint);
    // A test may change a timeout at any moment.
    warm.localFunction.seconds = localFunction.seconds;
    warm.busy++;
    return warm.pool.invoke(event).finally(() => warm.busy--);
  }

  async stop() {
    this.#isStopped = true;
    for (const [name, warm] of this.#inUse) {
      this.#inUse.delete(name);
      const dropped = warm.busy > 0 ? warm : spare.get(name);
      if (warm.busy === 0) spare.set(name, warm);
      await dropped?.pool.stop();
    }
  }

  #take(wanted: LocalFunction, endpoint: string) {
    const [localFunction, { name }] = [{ ...wanted }, wanted];
    const setup = JSON.stringify([wanted, endpoint]);
    const left = spare.get(name)?.setup === setup ? spare.get(name) : undefined;
    if (left) spare.delete(name);
    const pool = left?.pool ?? new LambdaPool(localFunction, endpoint, (line) => warm.log(line));
    const warm: Warm = left ?? { setup, pool, localFunction, log() {}, busy: 0 };
    warm.log = (line) => this.#onLog(name, line);
    this.#inUse.set(name, warm);
    return warm;
  }
}
