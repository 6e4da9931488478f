/** The endings of files that hold a dataset. The format itself is told from the content. */
export const DATASET_EXTENSIONS = [
  '.csv',
  '.tsv',
  '.tab',
  '.txt',
  '.dat',
  '.prn',
  '.xlsx',
  '.xlsm',
  '.xls',
  '.ods',
  '.dta',
  '.json',
] as const;

export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** As the user typed it, for a suggested command. */
  readonly path?: string;
}
