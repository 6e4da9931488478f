import type { Stage } from './dataset.ts';
import { listOf, toName } from './spelling.ts';

type Ends = Pick<Stage, 'uses' | 'makes'>;

/** A stage as it is typed, with columns by name or position. */
export type TypedStage = Ends & { readonly name?: string };

/** Text with no such mark outside double quotes. */
const without = (marks: string): string => `((?:"[^"]*"|[^"${marks}])*)`;
/** `[NAME=]USES:MAKES` */
export const STAGE = new RegExp(`^(?:${without('=:')}=)?${without('=:')}:${without('=:')}$`);

/** For text that matches `STAGE`. */
export function parseStage(text: string): TypedStage {
  const [, given = '', ...ends] = STAGE.exec(text) ?? [];
  const [uses = [], makes = []] = ends.map((list) => listOf(toName)(list) as string[]);
  const name = given.trim().replace(/^"(.*)"$/s, '$1');
  return { ...(name && { name }), uses, makes };
}

export function columnsInStages(texts: readonly string[] = []): string[] {
  return texts.map(parseStage).flatMap(({ uses, makes }) => [...uses, ...makes]);
}

export function spellStage({ name, uses, makes }: TypedStage): string {
  const quoted = (word: string): string => (/[,:;=]/.test(word) ? `"${word}"` : word);
  return `${name ? `${quoted(name)}=` : ''}${uses.map(quoted).join(',')}:${makes.map(quoted).join(',')}`;
}

/** A column that gets no new name is left out. */
export function renameInStages(texts: readonly string[], rename: (column: string) => string | undefined): string[] {
  const renamed = (names: readonly string[]): string[] => names.flatMap((name) => rename(name) ?? []);
  return texts
    .map(parseStage)
    .map(({ name, uses, makes }) => spellStage({ name, uses: renamed(uses), makes: renamed(makes) }));
}

/** Text parts them with semicolons. A settings file may also give a stage as an object, with `uses`, `makes` and perhaps a `name`. */
export function toStages(value: unknown): unknown[] {
  const items =
    typeof value === 'string' ? (value.match(/(?:"[^"]*"|[^;])+/g) ?? []).map((item) => item.trim()) : [value].flat();
  return items.map((stage: unknown) => {
    const { name = '', uses, makes, ...others } = Object(stage) as Record<string, unknown>;
    if (uses === undefined || makes === undefined || Object.keys(others).length > 0) return stage;
    const namesIn = (list: unknown): string[] => listOf(toName)(list).map(String);
    return spellStage({ name: String(name), uses: namesIn(uses), makes: namesIn(makes) });
  });
}

export function describeStage({ name, uses, makes }: Stage): string {
  return `${name}: ${uses.join(', ')} → ${makes.join(', ')}`;
}

export function feeds(maker: Ends, user: Ends): boolean {
  return maker.makes.some((name) => user.uses.includes(name));
}

/** The stages, each after all that make what it uses. Those in a cycle, or after one, are left out. */
export function inOrderOfWork<One extends Ends>(stages: readonly One[]): One[] {
  const ordered: One[] = [];
  const isReady = (stage: One): boolean =>
    !ordered.includes(stage) && stages.every((other) => ordered.includes(other) || !feeds(other, stage));
  for (let next = stages.find(isReady); next; next = stages.find(isReady)) ordered.push(next);
  return ordered;
}
