import { momentsOf } from '../../dataset/calendar/moments.ts';
import type { Labels } from '../../dataset/dataset.ts';
import type { Findings } from '../../dataset/errors.ts';
import { matchNames, nameKey, suggestName } from '../../dataset/names.ts';
import { listNames } from '../../dataset/wording.ts';
import { byMonth, byNumber, type Keys } from './counted.ts';

const PERIODS_NAMED = 12;
const OFFER = 'give --time-order with the periods from first to last';

function sortedBy({ keys }: Keys, names: readonly string[]): string[] {
  return [...names.keys()].sort((a, b) => keys[a] - keys[b]).map((at) => names[at]);
}

function isSame(one: readonly string[], other: readonly string[]): boolean {
  return one.every((name, at) => name === other[at]);
}

/** The readings of the labels as years or dates. There are two if the day or the month may come first. */
function byDate(names: readonly string[]): Keys[] {
  // A spreadsheet drops the last zero of 2021.10, which then sorts rightly only as a number.
  if (names.some((name) => /^\d{4}\.0\d$/.test(name)) && names.some((name) => /^\d{4}\.1$/.test(name))) return [];
  const hasShortYears = names.some((name) => !/\d{4}/.test(name));
  const [day, month, year] = (['day', 'month', 'year'] as const).map((convention) => {
    const keys = momentsOf(names, convention)?.map(({ years }) => years);
    const keepsOrder = keys && isSame(sortedBy({ keys, isGuess: false }, names), names);
    return keys && { keys, isGuess: hasShortYears && !keepsOrder, keepsOrder };
  });
  const usual = [day ?? [], month ?? []].flat();
  // Few write 21-03-31, so that reading needs the file's order behind it.
  const isYearFirst = year?.keepsOrder && !usual.some(({ keepsOrder }) => keepsOrder) && !/[/.]/.test(names[0]);
  return isYearFirst ? [{ ...year, isGuess: true }] : usual;
}

function warnOfTies({ keys }: Keys, names: readonly string[]): string[] {
  const firsts = new Map(keys.map((key, at) => [key, names[at]] as const).reverse());
  // Those that differ only in case or spacing are warned of already.
  const second = names.findIndex((name, at) => nameKey(firsts.get(keys[at]) ?? name) !== nameKey(name));
  if (second < 0) return [];
  const pair = listNames([firsts.get(keys[second]) ?? '', names[second]]);
  return [`Read as different periods, though they start at the same time: ${pair}. If they are one, spell them alike.`];
}

/** The list may have more periods than the file: a reference file has its own, and rows may have been left out. */
function inGivenOrder(names: readonly string[], given: readonly string[], { problems }: Findings): string[] {
  const listed = given.flatMap((name) => matchNames(name.normalize('NFC'), names).map((at) => names[at]));
  const ordered = new Set(listed);
  const missing = names.filter((name) => !ordered.has(name));
  const fix = 'List each period once, from first to last.';
  if (missing.length > 0) {
    const stray = given.find((name) => matchNames(name, names).length === 0);
    const reason = `--time-order lacks ${listNames(missing, PERIODS_NAMED)}.`;
    problems.add({ reason, fix: `${stray === undefined ? '' : suggestName(stray, missing)}${fix}` });
  } else if (ordered.size < listed.length) {
    const repeated = listed.filter((name, at) => listed.indexOf(name) < at);
    problems.add({ reason: `--time-order repeats ${listNames(repeated)}.`, fix });
  }
  return [...ordered, ...missing];
}

/** Sorts the periods if their labels are understood. Otherwise they keep the order of the file, which `names` are in. */
export function inOrderOfTime(
  names: readonly string[],
  given: readonly string[] | undefined,
  findings: Findings,
): readonly string[] {
  if (given) return inGivenOrder(names, given, findings);
  if (names.length < 2) return names;
  const [dated, rival] = byDate(names);
  const keys = dated ?? byNumber(names) ?? byMonth(names);
  const ordered = keys ? sortedBy(keys, names) : names;
  if (rival && !isSame(ordered, sortedBy(rival, names))) {
    findings.problems.add({
      reason: `The order of the periods ${listNames(names, 4)} depends on whether the day or the month comes first.`,
      fix: `Write them as 2024-03-31, or ${OFFER}.`,
    });
  } else if (!keys || keys.isGuess) {
    const outcome = keys ? 'which was taken to be' : "so the file's was kept";
    findings.warnings.push(
      `The names of the periods do not settle their order, ${outcome}: ${listNames(ordered, PERIODS_NAMED)}. ` +
        `If that is wrong, ${OFFER}.`,
    );
  }
  if (keys) findings.warnings.push(...warnOfTies(keys, names));
  return ordered;
}

/** The same classes, numbered as in `names`. */
export function relabel(labels: Labels, names: readonly string[]): Labels {
  const numbers = new Map(names.map((name, number) => [name, number]));
  return { names, of: labels.of.map((label) => numbers.get(labels.names[label]) ?? -1) };
}
