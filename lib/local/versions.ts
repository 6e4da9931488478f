import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { opened, stamped } from '../runs/store/format.ts';

/** The files in which s3rver keeps an object. It finds the object by the last. */
const PARTS = ['metadata.json', 'object.md5', 'object'] as const;
const FOLDER = 'versions';
const RECORD = /^[\w-]+\.json$/;

export type PathOf = (key: string, part: (typeof PARTS)[number]) => string;

export interface LocalVersion {
  key: string;
  versionId: string;
  /** In milliseconds. No two versions of a key have the same. */
  time: number;
  isDeleteMarker?: boolean;
  isCopy?: boolean;
  /** Set until the version's event has been handled. */
  isUnannounced?: boolean;
}

/** Where s3rver finds the content of a version. */
export const versionKey = (versionId: string): string => `${FOLDER}/${versionId}`;

function replaceFile(path: string, write: (draft: string) => void): void {
  const draft = `${path}.draft`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(draft, { force: true });
  write(draft);
  fs.renameSync(draft, path);
  // Renaming a link over another to the same file leaves both.
  fs.rmSync(draft, { force: true });
}

/**
 * S3's versions, which s3rver lacks. Each has a record and its content in `versions/`, and a key's own files are links
 * to its newest. Every change is synchronous, so that no request sees half of one.
 */
export class VersionStore {
  readonly #root: string;
  readonly #pathOf: PathOf;
  /** Newest first. */
  readonly #byKey = new Map<string, LocalVersion[]>();

  constructor(root: string, pathOf: PathOf) {
    this.#root = root;
    this.#pathOf = pathOf;
    fs.mkdirSync(join(root, FOLDER), { recursive: true });
    for (const name of fs.readdirSync(join(root, FOLDER)).filter((file) => RECORD.test(file))) {
      const version = opened<LocalVersion>(JSON.parse(fs.readFileSync(join(root, FOLDER, name), 'utf8')));
      // Without its content, the process was killed while it added or removed this one.
      if (version.isDeleteMarker || this.hasContent(version.versionId)) this.#index(version);
      else this.#erase(version.versionId);
    }
    for (const { key, isUnannounced } of this.list()) if (isUnannounced) this.#showNewest(key);
  }

  /** By key, and then newest first. */
  list(prefix = ''): LocalVersion[] {
    const keys = [...this.#byKey.keys()].filter((key) => key.startsWith(prefix));
    return keys.sort().flatMap((key) => this.of(key));
  }

  of(key: string): readonly LocalVersion[] {
    return this.#byKey.get(key) ?? [];
  }

  hasContent(versionId: string): boolean {
    return fs.existsSync(this.#pathOf(versionKey(versionId), 'object'));
  }

  describe({ versionId }: LocalVersion): { size: number; md5: string } {
    const key = versionKey(versionId);
    const md5 = fs.readFileSync(this.#pathOf(key, 'object.md5'), 'utf8');
    return { size: fs.statSync(this.#pathOf(key, 'object')).size, md5 };
  }

  /** `content` is left out for a delete marker, and for content that is in its place already. */
  add(version: LocalVersion, content?: { file: string; md5: string; metadata: object }): void {
    this.#save(version);
    if (content) {
      const key = versionKey(version.versionId);
      fs.writeFileSync(this.#pathOf(key, 'metadata.json'), JSON.stringify(content.metadata));
      fs.writeFileSync(this.#pathOf(key, 'object.md5'), content.md5);
      fs.linkSync(content.file, this.#pathOf(key, 'object'));
    }
    this.#index(version);
    this.#showNewest(version.key);
  }

  markAnnounced(version: LocalVersion): void {
    delete version.isUnannounced;
    if (this.of(version.key).includes(version)) this.#save(version);
  }

  remove(key: string, versionId: string): void {
    const rest = this.of(key).filter((version) => version.versionId !== versionId);
    if (rest.length === this.of(key).length) return;
    if (rest.length > 0) this.#byKey.set(key, rest);
    else this.#byKey.delete(key);
    this.#showNewest(key);
    this.#erase(versionId);
  }

  #recordPath(versionId: string): string {
    return join(this.#root, FOLDER, `${versionId}.json`);
  }

  #save(version: LocalVersion): void {
    replaceFile(this.#recordPath(version.versionId), (draft) =>
      fs.writeFileSync(draft, JSON.stringify(stamped(version))),
    );
  }

  #index(version: LocalVersion): void {
    this.#byKey.set(
      version.key,
      [version, ...this.of(version.key)].sort((a, b) => b.time - a.time),
    );
  }

  #removeFiles(key: string): void {
    for (const part of PARTS.toReversed()) fs.rmSync(this.#pathOf(key, part), { force: true });
  }

  #erase(versionId: string): void {
    this.#removeFiles(versionKey(versionId));
    fs.rmSync(this.#recordPath(versionId));
  }

  #showNewest(key: string): void {
    const [newest] = this.of(key);
    if (newest && !newest.isDeleteMarker) {
      for (const part of PARTS) {
        const source = this.#pathOf(versionKey(newest.versionId), part);
        replaceFile(this.#pathOf(key, part), (draft) => fs.linkSync(source, draft));
      }
      return;
    }
    this.#removeFiles(key);
    const isEmpty = (folder: string): boolean => fs.existsSync(folder) && fs.readdirSync(folder).length === 0;
    for (let folder = dirname(this.#pathOf(key, 'object')); isEmpty(folder); folder = dirname(folder)) {
      fs.rmdirSync(folder);
    }
  }
}
