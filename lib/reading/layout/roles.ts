import type { Kind, Role } from '../../dataset/dataset.ts';
import type { Findings, ProblemList } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { columnLetters } from '../tables/table.ts';
import { listNames, quote } from '../../dataset/wording.ts';
import { bareName, findColumn, type Column } from './columns.ts';
import type { NetworkColumns } from './stages.ts';
import { correctTag, isRole, isTagOfOtherModel } from './tags.ts';

export interface RoleColumn {
  readonly name: string;
  readonly role: Role;
  readonly kind?: Kind;
  readonly column: Column;
  /** Made by one stage and used by another. */
  readonly isLink?: boolean;
}

const ROLES = ['input', 'output'] as const;

function checkTags(columns: readonly Column[], problems: ProblemList): void {
  for (const { header } of columns) {
    const meant = correctTag(header);
    if (meant) {
      problems.add({ column: header, reason: 'The tag is unknown.', fix: `Did you mean ${quote(meant)}?` });
    } else if (isTagOfOtherModel(header)) {
      problems.add({
        column: header,
        reason: 'The tag asks for a bounded or weakly disposable variable, which these models do not have.',
        fix: 'Tag it as an input, an output or a bad, or choose the columns with --inputs and --outputs.',
      });
    }
  }
}

function checkRepeats(variables: readonly RoleColumn[], problems: ProblemList): void {
  for (const variable of variables) {
    const first = variables.find((other) => other.name === variable.name) ?? variable;
    if (first === variable) continue;
    const letters = [first, variable].map(({ column }) => columnLetters(column.position));
    problems.add({
      column: variable.column.header,
      ...(first.column === variable.column
        ? { reason: 'The column is chosen twice.', fix: 'Name it once, as an input or as an output.' }
        : { reason: `Columns ${letters.join(' and ')} have the same name.`, fix: 'Rename or remove one.' }),
    });
  }
}

function warnOfWeakTags(tagged: readonly Column[], warnings: string[]): void {
  const weak = tagged.filter((column) => column.tag?.isWeak).map((column) => column.header);
  if (weak.length === 0 || weak.length === tagged.length) return;
  warnings.push(
    `Tagged unlike the others, but also read as inputs or outputs: ${listNames(weak)}. ` +
      'To leave them out, choose the columns with --inputs and --outputs.',
  );
}

function warnOfDoubtfulTags(variables: readonly RoleColumn[], warnings: string[]): void {
  const doubtful = variables.filter(({ column, kind }) => kind === 'fixed' && column.tag?.isDoubtful);
  if (doubtful.length === 0) return;
  warnings.push(
    `Read as fixed: ${listNames(doubtful.map(({ column }) => column.header))}. A peer may then have less of such an input, or more of such an output. ` +
      "DEA-Solver's non-controllable model asks for equal amounts, and its scores differ.",
  );
}

/**
 * The inputs, the outputs, then the bads. A list in the settings takes the place of the tags for it, and so do the stages.
 * `labels` have none.
 */
export function findRoles(
  columns: readonly Column[],
  labels: readonly (Column | null)[],
  settings: ReadingSettings,
  findings: Findings,
  network?: NetworkColumns,
): RoleColumn[] {
  const { problems, warnings } = findings;
  const [inputs = network?.inputs, listed = network?.outputs, bads, fixed = []] = (
    ['inputs', 'outputs', 'bads', 'fixed'] as const
  ).map((key) => settings[key]?.flatMap((name) => findColumn(name, `--${key}`, columns, problems) ?? []));
  const links = network?.links.filter((column) => ![inputs, listed].flat().includes(column)) ?? [];
  const outputs = listed && [...listed, ...links];
  const free = columns.filter((column) => !labels.includes(column) && ![inputs, outputs, bads].flat().includes(column));
  const isBad = (column: Column): boolean => bads?.includes(column) || column.tag?.special === 'bad';
  const tagged = (role: Role): Column[] => free.filter(({ tag }) => tag?.kind === role);
  // A bad that is also listed among the outputs is a bad: more of it must never count for the unit.
  const allOutputs = [
    ...(outputs ?? tagged('output').filter((column) => !isBad(column))),
    ...(bads ?? tagged('output').filter(isBad)),
  ];
  const sides = [
    inputs ?? tagged('input'),
    [...allOutputs.filter((column) => !isBad(column)), ...new Set(allOutputs.filter(isBad))],
  ];
  if (!inputs || !outputs) checkTags(free, problems);
  warnOfWeakTags(
    sides.flat().filter((column) => free.includes(column) && isRole(column.tag?.kind)),
    warnings,
  );

  const variables = ROLES.flatMap((role, side) =>
    sides[side].map((column): RoleColumn => {
      // `i_1` and `o_1` are two variables, and only their tags tell them apart.
      const isShared = sides[1 - side].some((other) => bareName(other) === bareName(column));
      const name = (isShared ? column.header : bareName(column)) || `column ${column.position + 1}`;
      const kind =
        role === 'output' && isBad(column)
          ? 'bad'
          : fixed.includes(column) || column.tag?.special === 'fixed'
            ? 'fixed'
            : null;
      return { name, role, ...(kind && { kind }), column, ...(links.includes(column) && { isLink: true }) };
    }),
  );
  for (const { header } of fixed.filter(
    (column) => !variables.some((one) => one.column === column && one.kind === 'fixed'),
  )) {
    problems.add({
      column: header,
      reason: '--fixed names a column that is no input or desirable output.',
      fix: 'List it in --inputs or --outputs too.',
    });
  }
  warnOfDoubtfulTags(variables, warnings);
  if (variables.length > LIMITS.variables) {
    const reason = `There are ${variables.length} inputs and outputs, and the limit is ${LIMITS.variables}.`;
    problems.add({ reason, fix: 'Choose fewer with --inputs and --outputs.' });
  }
  checkRepeats(variables, problems);
  return variables;
}

export function checkBothSides(
  variables: readonly RoleColumn[],
  settings: ReadingSettings,
  problems: ProblemList,
): void {
  for (const role of ROLES) {
    if (variables.some((variable) => variable.role === role && variable.kind !== 'bad')) continue;
    // The columns that it names and that were not found are a problem already.
    if (settings[`${role}s`] && problems.count > 0) continue;
    problems.add({
      reason: `There is no ${role} column.`,
      fix: `Head each ${role} "${role}:name", or name the columns with --${role}s.`,
    });
  }
}
