// A study as one file: a zip archive of the data and its companions as they were given, and a record of the settings.
import { zipSync } from 'fflate';
import * as z from 'zod';
import { InputError, refusal } from '../dataset/errors.ts';
import { LIMITS } from '../dataset/limits.ts';
import type { SourceFile } from '../reading/formats.ts';
import type { Companions } from '../reading/read.ts';
import { checkFileSize } from '../reading/size.ts';
import { listZip, unpack } from '../reading/tables/workbook/zip.ts';
import { parseSettingsFile, type Settings } from './settings.ts';
import { STUDY_ENDING } from './study-ending.ts';

const FORMAT_VERSION = 1;
const RECORD = 'ccdea-study.json';
const SETTINGS = 'settings.json';
/** The same study then always gives the same bytes. A zip archive has local times, from 1980. */
const PACKING = { mtime: new Date(2000, 0, 1) };

const fileName = z.string().regex(/^[^/\\]+$/);
const versionSchema = z.object({ formatVersion: z.int().positive() });
/** Strict, since to pass over a file would change the scores without a word. */
const recordSchema = z.object({
  files: z.strictObject({ data: fileName, reference: fileName.optional(), covariance: fileName.optional() }),
});

export interface SavedStudy {
  readonly files: Companions & { readonly data: SourceFile };
  readonly settings: Settings;
}

function jsonBytes(value: unknown): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
}

export function studyName({ name }: SourceFile): string {
  return name.replace(/(?<=.)\.[^.]*$/, '') + STUDY_ENDING;
}

/** Throws an InputError rather than write what could not be opened again. */
export function packStudy({ files, settings }: SavedStudy): SourceFile {
  const parts = Object.entries(files).flatMap(([kind, file]) =>
    file ? { kind, name: file.name.replace(/[/\\]/g, '_'), bytes: file.bytes } : [],
  );
  const record = {
    formatVersion: FORMAT_VERSION,
    files: Object.fromEntries(parts.map(({ kind, name }) => [kind, name])),
  };
  const contents = {
    [RECORD]: jsonBytes(record),
    [SETTINGS]: jsonBytes(settings),
    ...Object.fromEntries(parts.map(({ kind, name, bytes }) => [`${kind}/${name}`, bytes])),
  };
  const file = { name: studyName(files.data), bytes: zipSync(contents, PACKING) };
  parseSettingsFile(contents[SETTINGS], file.name);
  checkFileSize(file.name, file.bytes.length);
  return file;
}

/** By its content, or else by its name, so that a damaged one is not taken for a workbook. */
export function isStudyFile({ name, bytes }: SourceFile): boolean {
  if (name.toLowerCase().endsWith(STUDY_ENDING)) return true;
  try {
    return listZip(bytes).has(RECORD);
  } catch {
    return false;
  }
}

function readStudy({ name, bytes }: SourceFile): SavedStudy {
  const entries = listZip(bytes);
  function contentOf(path: string, limit: number): Uint8Array {
    const entry = entries.get(path.toLowerCase());
    if (!entry) throw new Error(`There is no ${path}.`);
    checkFileSize(`${name}, ${path}`, entry.size, limit);
    const content = new Uint8Array(entry.size);
    let filled = 0;
    for (const { piece } of unpack(entry)) {
      content.set(piece, filled);
      filled += piece.length;
    }
    return content;
  }
  const record: unknown = JSON.parse(new TextDecoder().decode(contentOf(RECORD, LIMITS.settingsBytes)));
  const { formatVersion } = versionSchema.parse(record);
  if (formatVersion > FORMAT_VERSION) {
    const reason = `The study has format ${formatVersion}, and this release opens those up to ${FORMAT_VERSION}.`;
    throw refusal(name, { reason, fix: 'Open it with a later release of ccdea.' });
  }
  const files = Object.entries(recordSchema.parse(record).files).map(([kind, own]) => [
    kind,
    { name: own, bytes: contentOf(`${kind}/${own}`, LIMITS.fileBytes) },
  ]);
  const settings = parseSettingsFile(contentOf(SETTINGS, LIMITS.settingsBytes), name);
  return { files: Object.fromEntries(files), settings };
}

/** Each file in it is held to the limit that it has alone. Throws an InputError. */
export function unpackStudy(file: SourceFile): SavedStudy {
  try {
    return readStudy(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const fix = 'Use another copy, or save it again from the workbench.';
    throw refusal(file.name, { reason: 'The file is no saved study, or it is damaged.', fix });
  }
}
