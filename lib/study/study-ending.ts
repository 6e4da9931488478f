import type { SourceFile } from '../reading/formats.ts';

export const STUDY_ENDING = '.ccdea';

/** A study is a zip. This lets a caller load the code that opens one only when it may be needed. */
export function mayBeStudyFile({ name, bytes }: SourceFile): boolean {
  return name.toLowerCase().endsWith(STUDY_ENDING) || String.fromCharCode(bytes[0], bytes[1]) === 'PK';
}
