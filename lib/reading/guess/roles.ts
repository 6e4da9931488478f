import type { Role } from '../../dataset/dataset.ts';
import { columnsNamed, describeColumns, type Column } from '../layout/columns.ts';
import { isEmptyColumn, isRowIndex } from '../layout/sample.ts';
import { isRole, isTagOfOtherModel } from '../layout/tags.ts';
import type { Row } from '../tables/table.ts';
import { guessLabels } from './labels.ts';
import { guessPrices } from './prices.ts';
import { isAside, likelySide, namesBad, namesUtility, statedSide } from './sides.ts';

/**
 * A `label` is a group, a code or a second name. `ignored` needs no choice: a blank column, a row index, or noise that
 * its tag already pairs with a variable. `unknown` holds numbers whose role the headers do not tell.
 */
export type ColumnRole = 'unit' | 'period' | 'label' | Role | `fixed-${Role}` | 'bad' | 'price' | 'ignored' | 'unknown';

export interface ColumnGuess {
  /** From 0. */
  readonly position: number;
  readonly header: string;
  readonly role: ColumnRole;
  /** For a price, the position of its variable, if the headers tell. */
  readonly priceOf?: number;
}

/** Capital, labour, energy and materials, and the quantity made from them. */
const KLEM: Record<string, Role | undefined> = { K: 'input', L: 'input', E: 'input', M: 'input', Q: 'output' };
/** These end a list, of inputs or of outputs. */
const CONTINUES = /^(others?|misc(ellaneous)?)$/i;

/** Only on evidence: that one side is known says nothing of the other columns. */
function guessSides(amounts: readonly Column[]): Map<Column, Role> {
  const hasKlem = ['K', 'L'].every((letter) => amounts.some(({ header }) => header.toUpperCase() === letter));
  const hasFactors = [/^labou?r/i, /^capital/i].every((factor) => amounts.some(({ header }) => factor.test(header)));
  const stated = new Set(amounts.map(({ header }) => statedSide(header)));
  // Beside x1 and y1, a column called cost is something else.
  const sideOf = stated.has('input') && stated.has('output') ? statedSide : likelySide;
  const sides = new Map<Column, Role>();
  amounts.forEach((column, at) => {
    const letter = hasKlem ? KLEM[column.header.toUpperCase()] : undefined;
    const continued = CONTINUES.test(column.header) ? sides.get(amounts[at - 1]) : undefined;
    const utility = hasFactors && namesUtility(column.header) ? 'input' : undefined;
    const side = letter ?? sideOf(column.header) ?? utility ?? continued;
    if (side) sides.set(column, side);
  });
  return sides;
}

/** The role that a person would give each column, from its header and the first rows. Tags count as they are. */
export function guessRoles(headers: readonly string[], sample: readonly Row[]): ColumnGuess[] {
  const columns = describeColumns(headers);
  const filled = columns.filter(({ position }) => !isEmptyColumn(position, sample));
  const plain = filled.filter(({ tag }) => !tag);
  const { unit, period, labels } = guessLabels(plain, sample);
  const numeric = plain.filter((column) => !labels.has(column) && column.header !== '');
  const prices = guessPrices(numeric);
  const amounts = numeric.filter((one) => !prices.has(one) && !isAside(one.header) && !isTagOfOtherModel(one.header));
  const tagged = columns.filter(({ tag }) => isRole(tag?.kind));
  const sides = guessSides(tagged.length > 0 ? [] : amounts);

  const roleOf = (column: Column): ColumnRole => {
    const kind = column.tag?.kind;
    if (isRole(kind) && column.tag?.special) return column.tag.special === 'bad' ? 'bad' : `fixed-${kind}`;
    if (kind) return isRole(kind) || kind === 'price' ? kind : 'ignored';
    if (column === unit || column === period) return column === unit ? 'unit' : 'period';
    if (!filled.includes(column) || isRowIndex(column, sample)) return 'ignored';
    if (tagged.length === 0 && numeric.includes(column) && !prices.has(column) && namesBad(column.header)) return 'bad';
    return labels.has(column) ? 'label' : prices.has(column) ? 'price' : (sides.get(column) ?? 'unknown');
  };
  const pricedBy = (column: Column): Column | undefined =>
    column.tag?.kind === 'price' ? columnsNamed(column.tag.name, [...tagged, ...numeric])[0] : prices.get(column);
  return columns.map((column) => {
    const priced = pricedBy(column);
    const { position, header } = column;
    return { position, header, role: roleOf(column), ...(priced && { priceOf: priced.position }) };
  });
}
