import { TOPICS, type Setting, type Topic } from '../../dataset/setting.ts';
import { FILE_SETTINGS } from '../../reading/reading-settings.ts';
import { keysOn, SETTING_KEYS, SETTINGS, type SettingKey as Key } from '../../study/all-settings.ts';

export type { Key };

export interface Field {
  readonly label: string;
  readonly help: string;
  /** For a menu: the words for each value, with those for no choice under the empty name. */
  readonly options?: Readonly<Record<string, string>>;
  readonly isSwitch?: boolean;
}

function fieldOf({ label, help, argument, options, default: usual }: Setting): Field {
  if (argument === undefined) return { label, help, isSwitch: true };
  if (!options) return { label, help: usual === undefined ? help : `${help} (Default: ${usual})` };
  const unchosen = usual === undefined ? 'Automatic' : `Default: ${options[String(usual)]}`;
  return { label, help, options: { '': unchosen, ...options } };
}

export const FIELDS = Object.fromEntries(SETTING_KEYS.map((key) => [key, fieldOf(SETTINGS[key])])) as Record<
  Key,
  Field
>;

export const FIELD_GROUPS = Object.fromEntries(
  Object.entries(TOPICS).map(([topic, title]) => [title, keysOn(topic as Topic)]),
);

export const READING_KEYS = Object.keys(FILE_SETTINGS) as Key[];
