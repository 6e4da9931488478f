import type * as zod from 'zod';

/** What a schema is made with. It is handed in, so that whatever never validates, such as a solving thread, never loads it. */
export type SchemaKit = Pick<
  typeof zod,
  'array' | 'boolean' | 'enum' | 'int' | 'literal' | 'number' | 'object' | 'record' | 'string' | 'tuple' | 'union'
>;
export type Schema<Value> = (z: SchemaKit) => zod.ZodType<Value>;

export const TOPICS = {
  model: 'The model',
  frontier: 'Who is compared with whom',
  risk: 'Noise and risk',
  fitted: 'Fitted frontiers: SFA and StoNED',
  columns: 'Columns and prices',
  reading: 'Reading the file',
} as const;

export type Topic = keyof typeof TOPICS;

/** All there is to say about a setting. Its flag, its help, its field in a form and its schema in the API are made from this. */
export interface Setting<Value = unknown> {
  readonly topic: Topic;
  /** For a form. */
  readonly label: string;
  /** For a form and for `--help` alike, so it names no flag. */
  readonly help: string;
  /** The word for its flag's value; a `list` may be given in parts. A switch has none. */
  readonly argument?: string;
  /** What parts the items of a list whose items have commas. It too may be given in parts. */
  readonly separator?: string;
  /** For a menu: the words for each value. */
  readonly options?: Readonly<Record<string, string>>;
  readonly default?: Value;
  /** What a valid value is, to follow "Give" in a refusal. */
  readonly expects: string;
  readonly schema: Schema<Value>;
  /** Turns the command line's spelling into the schema's. What it does not know, it leaves for the schema to refuse. */
  readonly read?: (spelt: unknown) => unknown;
}

export type Declarations = Readonly<Record<string, Setting>>;

type ValueOf<One extends Setting> = zod.output<ReturnType<One['schema']>>;

export type ValuesOf<All extends Declarations> = { -readonly [Key in keyof All]?: ValueOf<All[Key]> };

export type DefaultsOf<All extends Declarations> = {
  readonly [Key in keyof All as All[Key] extends { default: unknown } ? Key : never]: ValueOf<All[Key]>;
};

export function defaultsOf<All extends Declarations>(declarations: All): DefaultsOf<All> {
  const withDefault = Object.entries(declarations).filter(([, setting]) => 'default' in setting);
  return Object.fromEntries(withDefault.map(([key, setting]) => [key, setting.default])) as DefaultsOf<All>;
}

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
