// From what the user hands over to a source of data, or to settings.
import { InputError, refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { checkFileSize } from '../../reading/size.ts';
import { parseSettingsFile, type Settings } from '../../study/settings.ts';
import type { Source } from '../job.ts';

export interface Delivery {
  readonly data?: Source;
  readonly settings?: Settings;
}

export function textSource(name: string, text: string): Source {
  return { name, bytes: new TextEncoder().encode(text), isOnDisk: false };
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
export async function deliveryOf(files: readonly File[]): Promise<Delivery> {
  const delivery: { data?: Source; settings?: Settings } = {};
  for (const file of files) {
    const source = await sourceOf(file);
    const settings = settingsIn(source);
    if (settings ? delivery.settings : delivery.data) {
      throw new InputError('Give one file of data at a time, with or without its settings file.');
    }
    Object.assign(delivery, settings ? { settings } : { data: source });
  }
  return delivery;
}
