/* eslint-disable no-control-regex -- signatures are bytes */

/** Files that hold no table that we read, by their first bytes, each taken as one character. */
const SIGNATURES: readonly [start: RegExp, kind: string, wayOut?: string][] = [
  [/^\$FL[23]|^.{40,200}SPSS PORT FILE/s, 'an SPSS file'],
  [/^\0{12}\xc2\xea\x81\x60|^HEADER RECORD\*{7}LIB/, 'a SAS file'],
  [/^RD[ABX][23]\r?\n|^[BX]\n\0\0\0[\x02\x03]/, 'an R data file', 'In R, write it with write.csv.'],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file'],
  [/^New MicroTSP Workfile|^EViews File/, 'an EViews workfile'],
  [/^\x93NUMPY/, 'a NumPy array'],
  [/^\x80[\x02-\x05]/, 'a Python pickle'],
  [/^\x89HDF\r\n/, 'an HDF5 file'],
  [/^PAR1\x15/, 'a Parquet file'],
  [/^ARROW1\0|^FEA1\0/, 'an Arrow or Feather file'],
  [/^SQLite format 3\0|^\0\x01\0\0Standard (Jet|ACE) DB/, 'a database'],
  [/^\x09[\0\x02\x04\x08][\x04-\x10]\0\0/, 'a worksheet of Excel 4 or older'],
  [/^%PDF-/, 'a PDF document'],
  [/^\xff\xfe\0\0/, 'UTF-32 text'],
  [
    /^\x1f\x8b|^BZh\d1AY&SY|^\xfd7zXZ\0|^\x28\xb5\x2f\xfd|^7z\xbc\xaf|^Rar!\x1a/,
    'compressed with gzip or the like, as the .rds and .RData files of R are too',
    'Unpack it, or in R write it with write.csv.',
  ],
];

export const SAVE_AS_TABLE = 'Save the table as .xlsx or as CSV in UTF-8.';

export function identifyForeign(signature: string): { reason: string; fix: string } | undefined {
  const [, kind, fix = SAVE_AS_TABLE] = SIGNATURES.find(([start]) => start.test(signature)) ?? [];
  return kind === undefined ? undefined : { reason: `The file is ${kind}.`, fix };
}
