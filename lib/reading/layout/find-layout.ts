import { InputError, type Findings, type ProblemList } from '../../dataset/errors.ts';
import type { SourceFile } from '../formats.ts';
import { noRolesError } from '../guess/no-roles.ts';
import type { ReadingSettings } from '../reading-settings.ts';
import { describeColumns, findColumn, type Column } from './columns.ts';
import { findCompanions, type VariableLayout } from './companions.ts';
import type { FoundTable } from './find-table.ts';
import { checkHeader } from './header-faults.ts';
import type { Layout } from './layout.ts';
import { describeLayout } from './notes.ts';
import { checkBothSides, findRoles } from './roles.ts';
import { putInStages } from './put-in-stages.ts';
import { presentColumns } from './sample.ts';
import { findStages } from './stages.ts';
import { guessUnitColumn } from './unit-column.ts';

function columnsOf({ column, price, noise, priceNoise }: VariableLayout): Column[] {
  return [column, price, noise, priceNoise].filter((source) => typeof source === 'object' && source !== null);
}

function checkNumbering({ numberUnits, unit, period, time }: ReadingSettings): void {
  if (!numberUnits || (unit ?? period ?? time) === undefined) return;
  const rival =
    unit === undefined
      ? `--${time === undefined ? 'period' : 'time'} needs names to join its rows`
      : '--unit names them';
  throw new InputError(`--number-units numbers the units, but ${rival}. Choose one of the two.`);
}

function checkLabels(labels: readonly (Column | null)[], numeric: Set<Column>, problems: ProblemList): void {
  for (const column of new Set(labels)) {
    if (!column || !(numeric.has(column) || labels.indexOf(column) !== labels.lastIndexOf(column))) continue;
    const fix = 'Give the units, the periods, the groups and the numbers separate columns.';
    problems.add({ column: column.header, reason: 'The column has two roles.', fix });
  }
}

/** Throws if the headers and the settings do not make a model: until they do, the cells cannot be judged. */
export async function findLayout(
  file: SourceFile,
  located: FoundTable,
  settings: ReadingSettings,
  findings: Findings,
): Promise<Layout> {
  const { problems, warnings } = findings;
  checkNumbering(settings);
  checkHeader(file.name, located, settings);
  const columns = describeColumns(located.headers);

  const [namedUnit, averaged, time, group] = (['unit', 'period', 'time', 'group'] as const).map((key) =>
    settings[key] === undefined ? null : findColumn(settings[key], `--${key}`, columns, problems),
  );
  const period = averaged ?? time;
  const circumstances =
    settings.explain?.flatMap((name) => findColumn(name, '--explain', columns, problems) ?? []) ?? [];
  const network = settings.stage && findStages(settings.stage, columns, problems);
  const roles = findRoles(columns, [namedUnit, period, group], settings, findings, network);
  if (roles.length === 0 && problems.count === 0) throw await noRolesError(file, located, settings);
  checkBothSides(roles, settings, problems);
  problems.throwIfAny();

  const found = findCompanions(roles, columns, settings, findings);
  const { variables, stages } = network
    ? putInStages(found, network, problems)
    : { variables: found, stages: undefined };
  const numeric = new Set(variables.flatMap(columnsOf));
  checkLabels([namedUnit, period, group], numeric, problems);
  problems.throwIfAny();

  const present = presentColumns(columns, located.sample);
  const others = present.filter((column) => column !== period && column !== group);
  const free = others.filter(
    (column) => !numeric.has(column) && !circumstances.includes(column) && (!column.tag || column.tag.isWeak),
  );
  const unit = settings.numberUnits ? null : (namedUnit ?? guessUnitColumn(others, free, located, period !== null));
  if (period && !unit) problems.add({ reason: 'No column names the units.', fix: 'Choose one with --unit.' });
  problems.throwIfAny();

  const spare = others.filter((column) => column !== unit && !numeric.has(column) && !circumstances.includes(column));
  const layout = {
    ...located,
    unit,
    period,
    isAveraged: averaged !== null,
    group,
    circumstances,
    variables,
    stages,
    spare,
  };
  warnings.push(...located.notes, ...describeLayout(layout, columns, present, settings));
  return layout;
}
