import type { SourceFile } from '../reading/formats.ts';
import type { Companions } from '../reading/read.ts';
import { loadFile } from '../evaluation/load.ts';
import { overridden, type Settings } from '../study/settings.ts';
import { mayBeStudyFile } from '../study/study-ending.ts';
import type { SavedStudy } from '../study/study-file.ts';
import { settingsFromFlags, type SettingFlags } from './flags.ts';

export interface Inputs extends Companions {
  file: SourceFile;
  settings: Settings;
}

async function load(path: string): Promise<SourceFile> {
  return { ...(await loadFile(path)), path };
}

async function studyIn(file: SourceFile): Promise<SavedStudy> {
  const saved = mayBeStudyFile(file) ? await import('../study/study-file.ts') : null;
  return saved?.isStudyFile(file) ? saved.unpackStudy(file) : { files: { data: file }, settings: {} };
}

/** The dataset, the settings and the companion files that a command line names, over those of a saved study. Throws an InputError. */
export async function loadInputs(path: string, flags: SettingFlags): Promise<Inputs> {
  const settings = await settingsFromFlags(flags);
  const study = await studyIn(await load(path));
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
