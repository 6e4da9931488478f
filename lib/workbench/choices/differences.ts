import { COMPANIONS, type Job } from '../job.ts';
import { spell } from './command-line.ts';
import { FIELDS, type Key } from './fields.ts';

function wordsFor(key: Key, value: unknown): string {
  const { options, isSwitch } = FIELDS[key];
  if (isSwitch) return value ? 'yes' : 'no';
  return value === undefined ? 'not set' : (options?.[spell(value, key)] ?? spell(value, key));
}

/** What a run has that the one before it had not, in a few words each. */
export function differences(before: Job, after: Job): string[] {
  const files = (['data', ...COMPANIONS] as const)
    .filter((kind) => before.files[kind] !== after.files[kind])
    .map((kind) => (after.files[kind] ? `New ${kind} file: ${after.files[kind].name}` : `No ${kind} file`));
  const settings = (Object.keys(FIELDS) as Key[])
    .filter((key) => spell(before.settings[key], key) !== spell(after.settings[key], key))
    .map((key) => `${FIELDS[key].label}: ${wordsFor(key, after.settings[key])}`);
  return [...files, ...settings];
}
