import type { Remote } from 'comlink';
import { useEffect, useState } from 'preact/hooks';
import type { Tasks } from '../worker/main.ts';
import { Engine } from './engine.ts';

/** Asks a worker of its own whenever the inputs change. Undefined with no task, and until the answer is there. */
export function useAnswer<Answer>(
  task: ((tasks: Remote<Tasks>) => Promise<Answer>) | undefined,
  inputs: readonly unknown[],
): Answer | Error | undefined {
  const [latest, setLatest] = useState<{ inputs: readonly unknown[]; answer: Answer | Error }>();
  useEffect(() => {
    if (!task) return undefined;
    const engine = new Engine();
    engine
      .call(task)
      .catch((error: Error) => error)
      .then((answer) => {
        engine.stop();
        setLatest({ inputs, answer });
      });
    return () => engine.stop();
  }, inputs);
  return task && latest?.inputs.every((input, at) => input === inputs[at]) ? latest.answer : undefined;
}
