import type { SourceFile } from '../../reading/formats.ts';
import { packStudy, unpackStudy, type SavedStudy } from '../../study/study-file.ts';
import { refusalOf, type Job, type Refusal } from '../job.ts';

export function saveStudy({ files, settings }: Job): SourceFile | Refusal {
  // A side with no column yet is an empty list, which is no setting.
  const chosen = Object.entries(settings).filter(([, value]) => !Array.isArray(value) || value.length > 0);
  try {
    return packStudy({ files, settings: Object.fromEntries(chosen) });
  } catch (error) {
    return refusalOf(error);
  }
}

export function openStudy(file: SourceFile): SavedStudy | Refusal {
  try {
    return unpackStudy(file);
  } catch (error) {
    return refusalOf(error);
  }
}
