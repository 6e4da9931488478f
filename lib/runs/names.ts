import { DATASET_EXTENSIONS } from '../reading/formats.ts';

/**
 * The files that go with a dataset's own, by the ending that they have beside it. Each needs an ending that no
 * dataset's file can have, so a reference file has none of a format. That is told from its content.
 */
export const COMPANION_ENDINGS = {
  settings: '.settings.json',
  covariance: '.covariance.csv',
  reference: '.reference',
} as const;
export type Companion = keyof typeof COMPANION_ENDINGS;
export const COMPANIONS = Object.keys(COMPANION_ENDINGS) as Companion[];

export type ByCompanion<Value> = Partial<Record<Companion, Value>>;

export const MAX_NAME_BYTES = 200;
/** API Gateway decodes a path before it routes it, so a name with one of these could not be asked for. */
const UNADDRESSABLE = /[/\\?#%\p{Cc}]/gu;

/** Does `work` for every kind at once, and keeps the answers that are not undefined. */
export async function byCompanion<Value>(
  work: (kind: Companion) => Promise<Value | undefined> | Value | undefined,
): Promise<ByCompanion<Value>> {
  const entries = await Promise.all(COMPANIONS.map(async (kind) => [kind, await work(kind)]));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function endingOf(filename: string, endings: readonly string[]): string | undefined {
  return endings.find((ending) => filename.toLowerCase().endsWith(ending));
}

/** The ending that a file keeps in the bucket, which tells what it is. Undefined for a file that we do not read. */
export function uploadEnding(filename: string): string | undefined {
  return endingOf(`.${filename}`, Object.values(COMPANION_ENDINGS)) ?? endingOf(filename, DATASET_EXTENSIONS);
}

export function companionKindOf(filename: string): Companion | undefined {
  return COMPANIONS.find((kind) => filename.toLowerCase().endsWith(COMPANION_ENDINGS[kind]));
}

/** What a dataset's file and its companions have in common. */
export function stemOf(filename: string): string {
  const kind = companionKindOf(filename);
  return kind ? filename.slice(0, -COMPANION_ENDINGS[kind].length) : filename.replace(/\.[^.]*$/, '');
}

export function companionOf(filename: string, kind: Companion): string {
  return stemOf(filename) + COMPANION_ENDINGS[kind];
}

/** The rule that a name breaks, if any. */
export function nameFault(name: string): string | undefined {
  if (/^\.{0,2}$/.test(name)) return 'A name cannot be empty, . or .., which are steps in a path.';
  if (/\.(settings|covariance)$/i.test(name)) return 'A name cannot end in .settings or .covariance.';
  if (name.search(UNADDRESSABLE) >= 0) return 'A name cannot hold / \\ ? # % or a control character.';
  return Buffer.byteLength(name) > MAX_NAME_BYTES ? `A name has at most ${MAX_NAME_BYTES} bytes.` : undefined;
}

export function isDatasetName(name: string): boolean {
  return nameFault(name) === undefined;
}

/** Accents count alike however the system spelt them. */
export function addressable(stem: string): string {
  return stem.normalize('NFC').replace(UNADDRESSABLE, '_');
}

/** The dataset that a file under `uploads/` belongs to, as its data or as a companion. */
export function datasetOfUpload(filename: string): string | undefined {
  const name = addressable(stemOf(filename));
  return !filename.includes('/') && uploadEnding(filename) && isDatasetName(name) ? name : undefined;
}

/** What to tell someone whose name for a dataset is not the one that it gets. */
export function renamingOf(stem: string): string | undefined {
  const name = addressable(stem);
  if (name === stem.normalize('NFC')) return undefined;
  return (
    `The dataset of ${JSON.stringify(stem)} is ${JSON.stringify(name)}, since a name cannot hold / \\ ? # %. ` +
    'Names that differ only in those characters share one dataset.'
  );
}
