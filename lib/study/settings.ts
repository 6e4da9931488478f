import type * as z from 'zod';
import { ProblemList, refusal, type Problem } from '../dataset/errors.ts';
import { LIMITS } from '../dataset/limits.ts';
import { suggestName } from '../dataset/names.ts';
import { checkNesting } from '../reading/nesting.ts';
import { checkFileSize } from '../reading/size.ts';
import { decodeUnicode } from '../reading/tables/decode.ts';
import { quote } from '../dataset/wording.ts';
import { normaliseSettings, SETTING_KEYS, SETTINGS, type Settings } from './all-settings.ts';
import { schemaOfSettings } from './schemas.ts';

export type { Settings };

function problemsOf(issue: z.core.$ZodIssue, settings: unknown): Problem[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      reason: `There is no setting ${quote(key)}.`,
      fix: `${suggestName(key, SETTING_KEYS)}The settings are ${SETTING_KEYS.join(', ')}.`,
    }));
  }
  if (issue.path.length === 0) {
    return [{ reason: 'The settings are not an object.', fix: 'Write them like {"alpha": [0.05]}.' }];
  }
  const key = issue.path[0] as keyof Settings;
  const found = issue.path.reduce((parent, step) => (parent as Record<PropertyKey, unknown>)[step], settings);
  const value = typeof found === 'object' ? JSON.stringify(found) : String(found);
  const hint = issue.code === 'invalid_value' ? suggestName(value, issue.values.map(String)) : '';
  const isList = Array.isArray(found) && issue.code !== 'invalid_union';
  return [
    {
      value,
      reason: isList ? `${key} cannot be a list of ${found.length}.` : `${key} cannot be ${quote(value)}.`,
      fix: `${hint}Give ${SETTINGS[key].expects}.`,
    },
  ];
}

/** Validates settings. Keys and values may also be spelt as on the command line: `"input-prices": "w1,w2"`. */
export function parseSettings(raw: unknown, source = 'The choice of settings'): Settings {
  checkNesting(source, raw);
  const settings = normaliseSettings(raw);
  const given = SETTING_KEYS.filter((key) => Object.hasOwn(Object(settings), key));
  const parsed = schemaOfSettings(given).safeParse(settings);
  const problems = new ProblemList(source);
  for (const issue of parsed.error?.issues ?? []) {
    for (const problem of problemsOf(issue, settings)) problems.add(problem);
  }
  problems.throwIfAny();
  return parsed.data ?? {};
}

export function parseSettingsFile(bytes: Uint8Array, name: string): Settings {
  checkFileSize(name, bytes.length, LIMITS.settingsBytes);
  const decoded = decodeUnicode(bytes);
  if (!decoded) throw refusal(name, { reason: 'The settings are not Unicode text.', fix: 'Save them as UTF-8.' });
  let raw: unknown;
  try {
    raw = JSON.parse(decoded.text);
  } catch {
    throw refusal(name, {
      reason: 'The settings are not valid JSON.',
      fix: 'Write them like {"alpha": [0.05], "inputs": ["staff"]}, with double quotes and no comma at the end.',
    });
  }
  // The settings of a calibrated run, as its results give them, have the α that was found. It is found again.
  const settings = parseSettings(raw, name);
  return settings.confidence ? overridden(settings, { confidence: settings.confidence }) : settings;
}

/** Settings with others laid over them. `alpha` and `confidence` stand for each other, so the later takes the place of both. */
export function overridden(settings: Settings, overrides: Settings): Settings {
  const { alpha, confidence, ...rest } = settings;
  const levels =
    (overrides.alpha ?? overrides.confidence) ? {} : { ...(alpha && { alpha }), ...(confidence && { confidence }) };
  return { ...levels, ...rest, ...overrides };
}
