import { shellWord } from '../../dataset/wording.ts';
import { flagOf } from '../../dataset/setting.ts';
import { printable } from '../../report/text.ts';
import { isSettingKey, normaliseSettings, SETTINGS } from '../../study/all-settings.ts';
import { studyName } from '../../study/study-file.ts';
import { COMPANIONS, type Job } from '../job.ts';

export const SETTINGS_FILE = 'settings.json';

/** A setting's value as it is typed. */
export function spell(value: unknown, key: string): string {
  const separator = isSettingKey(key) && SETTINGS[key].separator;
  if (separator && Array.isArray(value)) return value.join(`${separator} `);
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  const items = Array.isArray(value) ? value.map(String) : Object.entries(value).map((pair) => pair.join('='));
  return items.map((item) => (item.includes(',') ? `"${item}"` : item)).join(',');
}

function solving(file: string, flags: readonly string[]): string {
  return ['ccdea', 'solve', file.replace(/^-/, './-'), ...flags, '--out', 'results'].map(shellWord).join(' ');
}

/**
 * The command that gives the same results. Where a flag would not read back exactly, it names the settings file, and
 * where two files could not lie in one folder, the saved study.
 */
export function commandLine({ files, settings }: Job): string {
  const names = Object.values(files).flatMap((source) => source?.name ?? []);
  if (new Set(names).size < names.length) return solving(studyName(files.data), []);
  const typed = Object.entries(settings).map(([key, value]) => [key, value === true || spell(value, key)] as const);
  const isExact =
    typed.every(([, text]) => text === true || printable(text) === text) &&
    JSON.stringify(normaliseSettings(Object.fromEntries(typed))) === JSON.stringify(settings);
  const flags = isExact
    ? typed.flatMap(([key, text]) => (text === true ? flagOf(key) : [flagOf(key), text]))
    : ['--settings', SETTINGS_FILE];
  const companions = COMPANIONS.flatMap((key) => (files[key] ? [flagOf(key), files[key].name] : []));
  return solving(files.data.name, [...flags, ...companions]);
}
