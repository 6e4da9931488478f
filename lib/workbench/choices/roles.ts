// The settings are the one record of the columns' roles. This reads the roles from them, and writes a change back.
import type { Role } from '../../dataset/dataset.ts';
import { ProblemList } from '../../dataset/errors.ts';
import { renameInStages } from '../../dataset/stages.ts';
import type { ColumnGuess } from '../../reading/guess/roles.ts';
import { columnAt, columnsNamed, describeColumns, type Column } from '../../reading/layout/columns.ts';
import { findRoles, type RoleColumn } from '../../reading/layout/roles.ts';
import { readStages } from '../../reading/layout/stages.ts';
import { isRole } from '../../reading/layout/tags.ts';
import type { Settings } from '../../study/settings.ts';

const VARIABLE_ROLES = {
  input: { role: 'input' },
  output: { role: 'output' },
  'fixed-input': { role: 'input', kind: 'fixed' },
  'fixed-output': { role: 'output', kind: 'fixed' },
  bad: { role: 'output', kind: 'bad' },
} as const;

type VariableRole = keyof typeof VARIABLE_ROLES;
export type PlainRole = VariableRole | 'unit' | 'period' | 'group' | 'circumstance' | 'noise' | 'none';
/** A price's role has the position of its variable. */
export type ColumnRole = PlainRole | `price:${number}`;

export interface ChosenVariable extends RoleColumn {
  /** A column, or one price for all units. */
  readonly price?: Column | string | number;
  readonly share?: number;
}

/** The settings that name one column each. */
const LABEL_KEYS = ['unit', 'period', 'time', 'group'] as const;
const SIDES = ['input', 'output'] as const;
/** Stands in a list of prices for one that is not chosen yet. */
const NO_PRICE = '';

function isVariable(role: string): role is VariableRole {
  return role in VARIABLE_ROLES;
}

export function unlessEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

/** The column of another table that has the same name. Of several with one header, each goes to its own in turn. */
export function successorOf(column: Column, own: readonly Column[], others: readonly Column[]): Column | undefined {
  const isAlike = ({ header }: Column): boolean => header === column.header;
  const namesakes = others.some(isAlike) ? others.filter(isAlike) : columnsNamed(column.header, others);
  return namesakes[own.filter(isAlike).indexOf(column)];
}

/** A table's columns under some settings. */
export class Roles {
  readonly columns: readonly Column[];
  readonly variables: readonly ChosenVariable[];
  readonly #settings: Settings;
  readonly #unit: Column | undefined;

  /** `usualUnit` is the position of the column that the reader takes the names from if the settings choose none. */
  constructor(headers: readonly string[], settings: Settings, usualUnit?: number) {
    this.columns = describeColumns(headers);
    this.#settings = settings;
    const { unit, period, time, group, numberUnits } = settings;
    const labels = [unit, period ?? time, group].map((name) => this.find(name) ?? null);
    const problems = new ProblemList('');
    const network = settings.stage && readStages(settings.stage, this.columns, problems);
    const found = findRoles(this.columns, labels, settings, { problems, warnings: [] }, network);
    this.#unit = numberUnits ? undefined : (labels[0] ?? this.columns[usualUnit ?? -1]);
    this.variables = found.map((variable, at) => ({
      ...variable,
      price: this.#namedPrice(variable, found) ?? this.#taggedPrice(variable.column),
      share: this.#share(variable.column, at),
    }));
  }

  of(position: number): ColumnRole {
    const column = this.columns[position];
    const { period, time, group, explain } = this.#settings;
    const variable = this.variables.find((one) => one.column === column);
    if (variable) return variable.kind === 'fixed' ? `fixed-${variable.role}` : (variable.kind ?? variable.role);
    const priced = this.variables.find(({ price }) => price === column);
    if (priced) return `price:${priced.column.position}`;
    if (column === this.find(period ?? time)) return 'period';
    if (column === this.find(group)) return 'group';
    if (explain?.some((name) => this.find(name) === column)) return 'circumstance';
    if (column === this.#unit) return 'unit';
    return column.tag && !isRole(column.tag.kind) && column.tag.kind !== 'price' ? 'noise' : 'none';
  }

  /** The variables whose missing price keeps those that were chosen for their side from counting. */
  get unpriced(): ChosenVariable[] {
    const waits = (role: Role): boolean => this.#settings[`${role}Prices`]?.includes(NO_PRICE) ?? false;
    return this.variables.filter(({ role, kind, price }) => waits(role) && !kind && price === undefined);
  }

  /** The settings in which a column has this role and no other. A tag in its header may overrule them. */
  assign(position: number, role: ColumnRole): Settings {
    const column = this.columns[position];
    const was = this.of(position);
    const name = this.nameOf(column);
    const settings = { ...this.#settings };
    for (const key of LABEL_KEYS) {
      if (this.find(settings[key]) === column) settings[key] = undefined;
    }
    const explain = settings.explain?.filter((other) => this.find(other) !== column) ?? [];
    settings.explain = unlessEmpty(role === 'circumstance' ? [...explain, name] : explain);
    if (settings.stage && !isVariable(role)) {
      settings.stage = renameInStages(settings.stage, (other) => (this.find(other) === column ? undefined : other));
    }
    if (was === 'unit') settings.numberUnits = true;
    if (was === 'period') settings.frontier = settings.estimate = undefined;
    if (role === 'unit') [settings.unit, settings.numberUnits] = [name, undefined];
    if (role === 'period') settings[settings.period === undefined ? 'time' : 'period'] = name;
    if (role === 'group') settings.group = name;
    if (![was, role].some((one) => isVariable(one) || one.startsWith('price:'))) return settings;

    const variables = this.variables.flatMap((one): ChosenVariable | [] => {
      if (one.column === column) return [];
      if (role === `price:${one.column.position}`) return { ...one, price: column };
      return one.price === column ? { ...one, price: undefined } : one;
    });
    const before = this.variables.find((one) => one.column === column);
    if (isVariable(role)) variables.push({ ...before, name, column, kind: undefined, ...VARIABLE_ROLES[role] });
    return { ...settings, ...this.#settingsOf(variables.sort((a, b) => a.column.position - b.column.position)) };
  }

  /** The settings for a table with other headers. A column keeps its role by its name, and one that is gone loses it. */
  carriedTo(headers: readonly string[]): Settings {
    const target = new Roles(headers, { cv: this.#settings.cv });
    const moved = (column: Column | undefined): Column | undefined =>
      column && successorOf(column, this.columns, target.columns);
    const renamed = (name: string | undefined): string | undefined => {
      const column = moved(this.find(name));
      return column && target.nameOf(column);
    };
    const variables = this.variables.flatMap(({ price, ...variable }): ChosenVariable | [] => {
      const column = moved(variable.column);
      return column ? { ...variable, column, price: typeof price === 'object' ? moved(price) : price } : [];
    });
    const settings = { ...this.#settings };
    for (const key of LABEL_KEYS) settings[key] = renamed(settings[key]);
    if ((settings.time ?? settings.period) === undefined) settings.frontier = settings.estimate = undefined;
    settings.explain = unlessEmpty(settings.explain?.flatMap((name) => renamed(name) ?? []));
    settings.stage &&= renameInStages(settings.stage, renamed);
    const { cv, ...lists } = target.#settingsOf(variables);
    settings.cv = cv;
    // Where the tags gave every role, they go on doing so, for a new column too.
    const isListed = Object.keys(lists).some((key) => this.#settings[key as keyof Settings] !== undefined);
    return isListed ? { ...settings, ...lists } : settings;
  }

  /** With the noise as a share for each variable. One that is left out keeps the noise that the file gives it. */
  sharesWith(share: (variable: ChosenVariable) => number | undefined, variables = this.variables): Settings['cv'] {
    const shares = variables.flatMap((one) => {
      const own = share(one);
      return own === undefined ? [] : [[this.nameOf(one.column), own] as const];
    });
    return shares.length > 0 ? Object.fromEntries(shares) : undefined;
  }

  #settingsOf(variables: readonly ChosenVariable[]): Settings {
    const namesOf = (test: (variable: ChosenVariable) => boolean): string[] =>
      variables.filter(test).map(({ column }) => this.nameOf(column));
    const [inputPrices, outputPrices] = SIDES.map((side) => {
      const ordinary = variables.filter(({ role, kind }) => role === side && !kind);
      if (ordinary.every(({ price, column }) => price === this.#taggedPrice(column))) return undefined;
      return ordinary.map(({ price = NO_PRICE }) => (typeof price === 'object' ? price.header : price));
    });
    const { cv } = this.#settings;
    return {
      inputs: namesOf(({ role }) => role === 'input'),
      outputs: namesOf(({ role, kind }) => role === 'output' && kind !== 'bad'),
      bads: unlessEmpty(namesOf(({ kind }) => kind === 'bad')),
      fixed: unlessEmpty(namesOf(({ kind }) => kind === 'fixed')),
      inputPrices,
      outputPrices,
      cv: typeof cv === 'object' ? this.sharesWith(({ share }) => share, variables) : cv,
    };
  }

  find(name: string | undefined): Column | undefined {
    return name === undefined ? undefined : (columnsNamed(name, this.columns)[0] ?? columnAt(name, this.columns));
  }

  nameOf({ header, position }: Column): string {
    return columnsNamed(header, this.columns).length === 1 ? header : String(position + 1);
  }

  /** As in the reader, a list may leave out the bads, or them and the fixed variables. */
  #namedPrice(variable: RoleColumn, all: readonly RoleColumn[]): ChosenVariable['price'] {
    const prices = this.#settings[`${variable.role}Prices`];
    const side = all.filter(({ role, isLink }) => role === variable.role && !isLink);
    const lists = [side, side.filter(({ kind }) => kind !== 'bad'), side.filter(({ kind }) => !kind)];
    const price = prices?.[lists.find(({ length }) => length === prices.length)?.indexOf(variable) ?? -1];
    if (price === NO_PRICE) return undefined;
    return typeof price === 'string' ? (columnsNamed(price, this.columns)[0] ?? price) : price;
  }

  #taggedPrice(column: Column): Column | undefined {
    return this.columns.find(({ tag }) => tag?.kind === 'price' && columnsNamed(tag.name, [column]).length > 0);
  }

  #share(column: Column, at: number): number | undefined {
    const { cv } = this.#settings;
    if (typeof cv !== 'object') return cv === 'auto' ? undefined : cv;
    return Array.isArray(cv) ? cv[at] : Object.entries(cv).find(([name]) => this.find(name) === column)?.[1];
  }
}

/** The settings that count: without what is unset or switched off, and without a list of prices that has gaps. */
export function settled(settings: Settings): Settings {
  const counts = (value: unknown): boolean =>
    value !== undefined && value !== false && !(Array.isArray(value) && value.includes(NO_PRICE));
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => counts(value)));
}

/** The roles that the command would suggest, for the columns whose tags do not give them one already. */
export function suggestRoles(guesses: readonly ColumnGuess[], given: Settings): Settings {
  const headers = guesses.map(({ header }) => header);
  const isTagged = new Roles(headers, given).variables.length > 0;
  const having = (test: (guess: ColumnGuess) => boolean): ColumnGuess[] => guesses.filter(test);
  const [[unit], [period]] = ['unit', 'period'].map((wanted) => having(({ role }) => role === wanted));
  let settings = given;
  const assign = ({ position }: ColumnGuess, role: ColumnRole): void => {
    settings = new Roles(headers, settings).assign(position, role);
  };
  if (period) assign(period, 'period');
  if (unit && (period || !isTagged) && (unit.header || unit.position > 0)) assign(unit, 'unit');
  if (isTagged) return settings;
  for (const guess of guesses) if (isVariable(guess.role)) assign(guess, guess.role);
  for (const guess of guesses) if (guess.priceOf !== undefined) assign(guess, `price:${guess.priceOf}`);
  return unit ? settings : { ...settings, numberUnits: true };
}
