// From what the user hands over to a source of data, or to settings.
import { InputError, refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { checkFileSize } from '../../reading/size.ts';
import { downloadFrom } from '../../report/page/browser/download.ts';
import { parseSettingsFile, type Settings } from '../../study/settings.ts';
import { isStudyFile } from '../../study/study-file.ts';
import { accepted, type Files, type Source } from '../job.ts';
import type { Engine } from './engine.ts';

export interface Delivery {
  readonly data?: Source;
  readonly settings?: Settings;
  /** From a saved study or an earlier run, which has all the companions that there are. */
  readonly companions?: Omit<Files, 'data'>;
  readonly origin: 'files' | 'study' | 'run' | 'paste' | 'example';
}

export function textSource(name: string, text: string): Source {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** A copy, since a browser refuses to read a file again once it has been saved over. */
export async function sourceOf(file: File): Promise<Source> {
  checkFileSize(file.name, file.size);
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal(file.name, { reason: 'The browser could not read this.', fix: 'Choose a file that you may open.' });
  });
  return { name: file.name, bytes: new Uint8Array(bytes), isOnDisk: true };
}

/** JSON is settings if it reads as such, or if its name says that it was meant to. */
function settingsIn({ name, bytes }: Source): Settings | undefined {
  if (!/\.json$/i.test(name) || bytes.length > LIMITS.settingsBytes) return undefined;
  try {
    return parseSettingsFile(bytes, name);
  } catch (error) {
    if (/settings/i.test(name)) throw error;
  }
}

/** Throws an InputError. */
export async function deliveryOf(files: readonly File[], engine: Engine): Promise<Delivery> {
  const given: { data?: Source; settings?: Settings } = {};
  for (const file of files) {
    const source = await sourceOf(file);
    if (isStudyFile(source)) {
      if (files.length > 1) throw new InputError('A saved study holds all of its files, so give it alone.');
      const study = accepted(await engine.call((tasks) => tasks.openStudy(source)));
      const { data, ...companions } = study.files;
      return { data, companions, settings: study.settings, origin: 'study' };
    }
    const settings = settingsIn(source);
    if (settings ? given.settings : given.data) {
      throw new InputError('Give one file of data at a time. A reference file has its own place, under “Question”.');
    }
    Object.assign(given, settings ? { settings } : { data: source });
  }
  return { ...given, origin: 'files' };
}

/** With no type, a browser would take the file for text and might add .txt to its name. */
export function downloadUrl(content: Blob | Uint8Array): string {
  return URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
}

export function download({ name, bytes }: Source): void {
  downloadFrom(downloadUrl(bytes), name);
}
