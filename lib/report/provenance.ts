import { flagOf } from '../dataset/setting.ts';
import { listSome, plural } from '../dataset/wording.ts';
import type { ResultsHeader } from '../study/header.ts';
import { describeReturns } from './statements.ts';

const MOST_LISTED = 100;

function spell(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  const items = Array.isArray(value)
    ? value.map(String)
    : Object.entries(value)
        .map((pair) => pair.join('='))
        .sort();
  return listSome(items, MOST_LISTED);
}

/** What it takes to reproduce a run, as names and values. Settings are named by their flags. */
export function provenanceOf(header: ResultsHeader): [string, string][] {
  const { settings, variables, dataHash, engineVersion, reference } = header;
  const namesOf = (role: string, kind?: string): string =>
    spell(variables.filter((one) => one.role === role && one.kind === kind).map(({ name }) => name));
  const flags = Object.entries(settings)
    .filter(([key, value]) => value !== undefined && bearsOnResults(key))
    // A confidence finds its α again, and the command refuses the two together.
    .filter(([key]) => key !== 'alpha' || !settings.confidence)
    .map(([key, value]): [string, string] => [
      flagOf(key),
      key === 'stage' ? (value as string[]).join('; ') : spell(value),
    ])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const optional: [string, string][] = [
    ['Inputs', namesOf('input')],
    ['Fixed inputs', namesOf('input', 'fixed')],
    ['Outputs', namesOf('output')],
    ['Fixed outputs', namesOf('output', 'fixed')],
    ['Bads', namesOf('output', 'bad')],
    ['Reference file', reference ? plural(reference.observations, 'observation') : ''],
  ];
  return [
    ...optional.filter(([, value]) => value !== ''),
    ['Returns to scale', describeReturns(header)],
    ...flags,
    ['Data hash (SHA-256)', dataHash],
    ['Engine version', `ccdea ${engineVersion}`],
  ];
}

/** Neither a title nor how the service packs its work changes a score. */
export function bearsOnResults(setting: string): boolean {
  return setting !== 'cellsPerInvocation' && setting !== 'title';
}
