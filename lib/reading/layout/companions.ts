import type { Role } from '../../dataset/dataset.ts';
import type { Findings, ProblemList } from '../../dataset/errors.ts';
import { suggestName } from '../../dataset/names.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { listNames, plural, quote } from '../../dataset/wording.ts';
import { columnsNamed, findColumn, type Column } from './columns.ts';
import type { RoleColumn } from './roles.ts';
import { isRole, parseTag } from './tags.ts';

/** A variable with the columns that go with it. */
export interface VariableLayout extends RoleColumn {
  /** A column, or one price for all units. */
  price: Column | number | null;
  /** Tagged `sd:`, `var:` or `cv:`. */
  noise: Column | null;
  /** The same for its price, as in `sd:price:staff`. */
  priceNoise: Column | null;
}

function attachTagged(
  variables: VariableLayout[],
  columns: readonly Column[],
  taken: Set<Column>,
  problems: ProblemList,
): void {
  const owners = columns.filter((column) => !column.tag || isRole(column.tag.kind) || taken.has(column));
  for (const column of columns) {
    if (!column.tag || owners.includes(column)) continue;
    const inner = column.tag.kind === 'price' ? null : parseTag(column.tag.name);
    const isOfPrice = inner?.kind === 'price' && columnsNamed(column.tag.name, owners).length === 0;
    const { kind, name, side, isWeak } = isOfPrice ? inner : column.tag;
    const report = (reason: string, fix: string): void => problems.add({ column: column.header, reason, fix });
    const found = columnsNamed(name, owners);
    const named = variables.filter((variable) => found.includes(variable.column));
    const candidates = named.filter(({ role }) => role === (side ?? role));
    const slot = isOfPrice ? 'priceNoise' : kind === 'price' ? 'price' : 'noise';
    if (found.length === 0) {
      const hint = suggestName(
        name,
        variables.map((variable) => variable.name),
      );
      // (c) may only number a heading, or claim a copyright.
      if (isWeak && !hint) continue;
      report(`There is no input or output ${quote(name)}.`, `${hint}Correct the name, or remove the column.`);
    } else if (named.length > 0 && candidates.length === 0) {
      const fix = 'Tag the price of an input (C), and that of an output (P).';
      report(`The tag is for the price of an ${side}, but ${quote(name)} is an ${named[0].role}.`, fix);
    } else if (candidates.length > 1) {
      report(`More than one variable is called ${quote(name)}.`, 'Give each variable a name of its own.');
    } else if (candidates[0]?.[slot]) {
      report(`Another column already gives the ${slot.replace('N', ' n')} of ${quote(name)}.`, 'Keep one of the two.');
    } else if (candidates[0]) {
      candidates[0][slot] = column;
    }
  }
}

function findPrice(
  price: string | number,
  flag: string,
  columns: readonly Column[],
  problems: ProblemList,
): Column | number | null {
  const isNumber = typeof price === 'number' || (/^[-+.\d]/.test(price) && Number.isFinite(Number(price)));
  if (typeof price === 'string' && (!isNumber || columnsNamed(price, columns).length > 0)) {
    return findColumn(price, flag, columns, problems);
  }
  if (Number(price) > 0) return Number(price);
  problems.add({ value: String(price), reason: `${flag} has the price ${price}.`, fix: 'Give a positive price.' });
  return null;
}

function namedPrices(
  role: Role,
  columns: readonly Column[],
  settings: ReadingSettings,
  problems: ProblemList,
): (Column | number | null)[] | undefined {
  return settings[`${role}Prices`]?.map((price) => findPrice(price, `--${role}-prices`, columns, problems));
}

/** A list may have a price for each variable of the side, or only for those that need one: the ordinary ones. */
function attachPrices(all: VariableLayout[], prices: (Column | number | null)[] | undefined, findings: Findings): void {
  const { role } = all[0];
  const ordinary = all.filter(({ kind }) => kind === undefined);
  const side =
    [all, all.filter(({ kind }) => kind !== 'bad')].find(({ length }) => length === prices?.length) ?? ordinary;
  if (prices && prices.length !== side.length) {
    findings.problems.add({
      reason: `--${role}-prices gives ${plural(prices.length, 'price')} for ${plural(side.length, role)}.`,
      fix: `Give a column or a number for each of ${listNames(
        side.map(({ name }) => name),
        50,
      )}, in that order.`,
    });
  } else if (prices) {
    side.forEach((variable, index) => (variable.price = prices[index]));
  }
  const unpriced = ordinary.filter((variable) => variable.price === null).map(({ name }) => name);
  if (unpriced.length > 0 && unpriced.length < ordinary.length) {
    const measure = role === 'input' ? 'Cost' : 'Revenue';
    findings.warnings.push(
      `${measure} efficiency needs every ${role}'s price. There is none for ${listNames(unpriced)}.`,
    );
  }
}

/** Pairs each variable with its price and its noise. Prices that the settings name win over tagged ones. */
export function findCompanions(
  roles: readonly RoleColumn[],
  columns: readonly Column[],
  settings: ReadingSettings,
  findings: Findings,
): VariableLayout[] {
  const variables = roles.map((role): VariableLayout => ({ ...role, price: null, noise: null, priceNoise: null }));
  const sides = (['input', 'output'] as const).map((role) => ({
    members: variables.filter((variable) => variable.role === role && !variable.isLink),
    prices: namedPrices(role, columns, settings, findings.problems),
  }));
  // A column that the user named for another job is not an orphan, whatever its tag says.
  const priceColumns = sides
    .flatMap(({ prices }) => prices ?? [])
    .filter((price) => typeof price === 'object' && price !== null);
  attachTagged(variables, columns, new Set([...roles.map(({ column }) => column), ...priceColumns]), findings.problems);
  for (const { members, prices } of sides) attachPrices(members, prices, findings);
  for (const { name, price, priceNoise } of variables) {
    if (!priceNoise || price !== null) continue;
    findings.problems.add({
      column: priceNoise.header,
      reason: `There is no price of ${quote(name)}.`,
      fix: 'Give one, or remove the column.',
    });
  }
  return variables;
}
