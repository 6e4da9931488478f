import type { SourceFile } from '../reading/formats.ts';
import type { Companions } from '../reading/read.ts';
import { loadFile } from '../evaluation/load.ts';
import { overridden, type Settings } from '../study/settings.ts';
import { isStudyFile, unpackStudy, type SavedStudy } from '../study/study-file.ts';
import { settingsFromFlags, type SettingFlags } from './flags.ts';

export interface Inputs extends Companions {
  file: SourceFile;
  settings: Settings;
}

async function load(path: string): Promise<SourceFile> {
  return { ...(await loadFile(path)), path };
}

/** The dataset, the settings and the companion files that a command line names, over those of a saved study. Throws an InputError. */
export async function loadInputs(path: string, flags: SettingFlags): Promise<Inputs> {
  const settings = await settingsFromFlags(flags);
  const given = await load(path);
  const study: SavedStudy = isStudyFile(given) ? unpackStudy(given) : { files: { data: given }, settings: {} };
  const { data, covariance, reference } = study.files;
  return {
    file: { ...data, path },
    settings: overridden(study.settings, settings),
    covariance: flags.covariance === undefined ? covariance : await load(flags.covariance),
    reference: flags.reference === undefined ? reference : await load(flags.reference),
  };
}

/** The files that are read, which the results must not overwrite. */
export function pathsOf(path: string, { covariance, reference, settings }: SettingFlags): (string | undefined)[] {
  return [path, covariance, reference, settings];
}
