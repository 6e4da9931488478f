import type { SourceFile } from '../reading/formats.ts';
import type { Companions } from '../reading/read.ts';
import { loadFile } from '../evaluation/load.ts';
import type { Settings } from '../study/settings.ts';
import { settingsFromFlags, type SettingFlags } from './flags.ts';

export interface Inputs extends Companions {
  file: SourceFile;
  settings: Settings;
}

async function load(path: string): Promise<SourceFile> {
  return { ...(await loadFile(path)), path };
}

/** The dataset, the settings and the companion files that a command line names. Throws an InputError. */
export async function loadInputs(path: string, flags: SettingFlags): Promise<Inputs> {
  const settings = await settingsFromFlags(flags);
  return {
    file: await load(path),
    settings,
    covariance: flags.covariance === undefined ? undefined : await load(flags.covariance),
    reference: flags.reference === undefined ? undefined : await load(flags.reference),
  };
}

/** The files that are read, which the results must not overwrite. */
export function pathsOf(path: string, { covariance, reference, settings }: SettingFlags): (string | undefined)[] {
  return [path, covariance, reference, settings];
}
