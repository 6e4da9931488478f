import { allVariables, type Dataset } from '../dataset/dataset.ts';
import { describeStage } from '../dataset/stages.ts';
import { labelOf } from '../reading/layout/columns.ts';
import type { NoiseSource } from '../reading/noise.ts';
import type { Reading } from '../reading/read.ts';
import { formatCount, listNames, plural, quote } from '../dataset/wording.ts';
import { measureOf } from '../measures/catalogue.ts';
import { describeReturns } from '../report/statements.ts';
import { printable } from '../report/text.ts';
import { scoredCount } from '../measures/frontiers.ts';
import type { Settings } from '../study/settings.ts';
import type { Study } from '../study/study.ts';
import { layOut, wrap, type GridRow } from './grid.ts';
import { coloursFor, warn, widthOf } from './terminal.ts';

const LABEL_WIDTH = 12;
const UNITS_NAMED = 5;
const CLASSES_NAMED = 30;

function figure(value: number): string {
  return String(Number(value.toPrecision(7)));
}

function describeNoise(source: NoiseSource, deviations: Float64Array): string {
  if (source.from === 'share') return `${figure(source.share * 100)}% of the mean`;
  if (source.from === 'column') return printable(source.column.header);
  if (source.from === 'periods') return 'from periods';
  return deviations.some((deviation) => deviation > 0) ? 'covariance file' : 'certain';
}

function describeCovariance({ covariance }: Dataset): string {
  if (!covariance) return 'none: the cells are independent';
  const reach = covariance.linksUnits ? 'across units' : 'within each unit only';
  return `${reach}, from ${plural(covariance.shockCount, 'independent shock')}`;
}

function describeStudy(
  { periods }: Dataset,
  { measures, alphas, rts, sbmRts, units }: Study,
  { confidence }: Settings,
): string {
  const levels = confidence ? `confidence ${confidence.join(', ')}` : `α = ${alphas.join(', ')}`;
  const risks = measures.some((name) => measureOf(name).hasAlpha) ? ` at ${levels}` : '';
  const returns = describeReturns({ settings: { alpha: [...alphas], measures: [...measures], rts, sbmRts } });
  return `${measures.join(', ')} for ${plural(units.length, periods ? 'observation' : 'unit')}${risks}, under ${returns}`;
}

function describeFrontier(
  { periods, referenceCount }: Dataset,
  { frontier, excluded }: Study,
  { screen }: Settings,
): string | false {
  const spans = {
    period: 'each period on its own',
    sequential: 'each period and all before it',
    global: 'all periods together',
  };
  const parts = [
    referenceCount && `the ${plural(referenceCount, 'observation')} of the reference file`,
    periods && spans[frontier],
    excluded.length > 0 && `without ${listNames(excluded)}`,
    screen !== undefined && `without the outliers beyond ${screen} interquartile ranges`,
  ].filter(Boolean);
  return parts.length > 0 && parts.join('; ');
}

function factsOf(
  name: string,
  { dataset, layout, periodCount }: Reading,
  study: Study,
  settings: Settings,
): [string, string][] {
  const { table, hasHeader, headerRow, originOf, unit, period, group } = layout;
  const { periods, groups, circumstances } = dataset;
  const units = [...new Set(dataset.units.slice(0, scoredCount(dataset)))];
  const naming = unit ? `named by column ${quote(labelOf(unit))}` : 'numbered';
  const heading = headerRow > 0 ? `, with the header in row ${headerRow}` : '';
  const facts = {
    File: `${name}: ${table.format}${hasHeader ? heading : ', with no header'}`,
    Units: `${formatCount(units.length)}, ${naming}: ${listNames(units, UNITS_NAMED)}`,
    Periods:
      period &&
      `${formatCount(periodCount)}${originOf ? '' : `, in column ${quote(period.header)}`}${periods ? `, in this order: ${listNames(periods.names, CLASSES_NAMED)}` : ', averaged'}`,
    Groups:
      group &&
      groups &&
      `${formatCount(groups.names.length)}, in column ${quote(group.header)}: ${listNames(groups.names, CLASSES_NAMED)}`,
    Stages: dataset.network?.stages.map(describeStage).join('; '),
    Frontier: describeFrontier(dataset, study, settings),
    Covariance: describeCovariance(dataset),
    'To score': describeStudy(dataset, study, settings),
    'To explain':
      circumstances &&
      listNames(
        circumstances.map((one) => one.name),
        CLASSES_NAMED,
      ),
  };
  return Object.entries(facts).filter((fact): fact is [string, string] => !!fact[1]);
}

function variableRows({ dataset, layout, noise }: Reading): GridRow[] {
  return allVariables(dataset).map(({ name, role: side, kind, means, deviations }, index) => {
    const { price, isLink } = layout.variables[index];
    const role = isLink ? 'link' : side;
    const [least, most] = [means.reduce((a, b) => Math.min(a, b)), means.reduce((a, b) => Math.max(a, b))];
    const pricing = typeof price === 'number' ? figure(price) : printable(price?.header ?? 'none');
    const cells = [...[means[0], least, most].map(figure), pricing, describeNoise(noise[index], deviations)];
    return { name: printable(name), label: kind === 'fixed' ? `fixed ${role}` : (kind ?? role), cells };
  });
}

/** The first, least and greatest value of each variable are there to be held against the file. */
export function printReading(name: string, reading: Reading, study: Study, settings: Settings): void {
  const screen = { width: widthOf(process.stdout), colours: coloursFor(process.stdout) };
  const facts = factsOf(name, reading, study, settings).flatMap(([label, text]) =>
    wrap(printable(text), screen.width - LABEL_WIDTH).map(
      (line, index) => (index === 0 ? label : '').padEnd(LABEL_WIDTH) + line,
    ),
  );
  const heading = { name: 'variable', label: 'role', cells: ['first', 'least', 'most', 'price', 'noise'] };
  const grid = layOut({ heading, sections: [variableRows(reading)] }, screen);
  process.stdout.write([...facts, '', ...grid].join('\n'));
  [...reading.dataset.warnings, ...study.warnings].forEach(warn);
}
