import * as z from 'zod';
import { ProblemList, refusal, type Problem } from '../dataset/errors.ts';
import { LIMITS } from '../dataset/limits.ts';
import { suggestName } from '../dataset/names.ts';
import { checkNesting } from '../reading/nesting.ts';
import { checkFileSize } from '../reading/size.ts';
import { decodeUnicode } from '../reading/tables/decode.ts';
import { quote } from '../dataset/wording.ts';
import { READING_SETTINGS } from '../reading/reading-settings.ts';
import { normaliseSettings } from './settings-spelling.ts';
import { STUDY_SETTINGS } from './study-settings.ts';

/** One schema for the flags, the settings file, the API and the library. */
export const settingsSchema = z
  .strictObject({
    ...STUDY_SETTINGS,
    ...READING_SETTINGS,
    cellsPerInvocation: z.int().positive().describe('the number of cells in one solve invocation of the service'),
  })
  .partial();

export type Settings = z.infer<typeof settingsSchema>;

function problemsOf(issue: z.core.$ZodIssue, settings: unknown): Problem[] {
  const known = Object.keys(settingsSchema.shape);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      reason: `There is no setting ${quote(key)}.`,
      fix: `${suggestName(key, known)}The settings are ${known.join(', ')}.`,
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
      fix: `${hint}Give ${settingsSchema.shape[key].unwrap().description}.`,
    },
  ];
}

/** Validates settings. Keys and values may also be spelt as on the command line: `"input-prices": "w1,w2"`. */
export function parseSettings(raw: unknown, source = 'The choice of settings'): Settings {
  checkNesting(source, raw);
  const settings = normaliseSettings(raw);
  const parsed = settingsSchema.safeParse(settings);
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
