import { refusal, type InputError } from '../dataset/errors.ts';
import { LIMITS } from '../dataset/limits.ts';

export function nestedTooDeep(source: string): InputError {
  const reason = `Lists and objects are nested more than ${LIMITS.nesting} deep, which is the limit.`;
  return refusal(source, { reason, fix: 'Remove the extra brackets.' });
}

/** Call this before anything that walks the value by recursion, as a schema and JSON.stringify do. */
export function checkNesting(source: string, value: unknown): void {
  const isContainer = (item: unknown): item is object => typeof item === 'object' && item !== null;
  let level = [value].filter(isContainer);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > LIMITS.nesting) throw nestedTooDeep(source);
    level = [...new Set(level.flatMap((container) => Object.values(container).filter(isContainer)))];
  }
}
