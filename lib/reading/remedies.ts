// The fixes that several problems of reading share.
import type { Remedy } from '../dataset/errors.ts';
import type { ReadingSettings } from './reading-settings.ts';

export function remedy(label: string, settings: ReadingSettings): Remedy {
  return { label, settings };
}

export const SKIP_INCOMPLETE = remedy('Leave out incomplete units', { skipIncomplete: true });
