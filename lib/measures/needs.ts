import { periodOf, type Dataset, type Role, type Variable } from '../dataset/dataset.ts';
import type { Problem, Remedy } from '../dataset/errors.ts';
import { either, listNames, quote } from '../dataset/wording.ts';
import { fixesTotal, SCALE_RULES } from '../engine/returns-to-scale.ts';
import { CATALOGUE } from './catalogue.ts';
import type { Choices } from './choices.ts';
import { returnsOf, type Measure } from './measure.ts';
import { sideOf } from './rows.ts';
import { scoredCount } from './frontiers.ts';

type Check = (measure: Measure, dataset: Dataset, choices: Choices) => Problem | undefined;

function variableReturns(setting: string): Remedy {
  return { label: 'Use variable returns to scale', settings: { [setting]: 'vrs' } };
}

function freeOn({ variables }: Dataset, role: Role): Variable[] {
  return variables.filter((variable) => sideOf(variable) === role);
}

const checkSides: Check = ({ name, needs }, dataset) => {
  const role = needs.sides?.find((side) => freeOn(dataset, side).length === 0);
  return (
    role && {
      reason: `The measure ${name} changes the ${role}s, and all of them are fixed.`,
      fix: 'Choose a measure of the other side.',
    }
  );
};

const checkPrices: Check = ({ name, needs }, dataset) => {
  for (const role of needs.prices ?? []) {
    const missing = freeOn(dataset, role)
      .filter(({ prices }) => prices === null)
      .map((variable) => variable.name);
    if (missing.length === 0) continue;
    return {
      column: missing[0],
      reason: `The measure ${name} needs a price for every ${role}, and there is none for ${listNames(missing)}.`,
      fix: `Add a column such as ${quote(`price:${missing[0]}`)}, or give --${role}-prices, or choose other measures.`,
    };
  }
};

const checkReturns: Check = ({ name, needs: { returns }, returns: setting }, _, { rts }) => {
  if (setting !== 'rts' || !returns || returns.includes(rts)) return undefined;
  return {
    reason: `The measure ${name} is not defined under ${rts}.`,
    fix: `Give --rts ${either(returns)}, or choose other measures.`,
    remedies: returns.includes('vrs') ? [variableReturns('rts')] : [],
  };
};

const checkLabels: Check = ({ name, needs }, dataset, { frontier }) => {
  if (needs.stages && !dataset.network) {
    const fix = 'Give --stage USES:MAKES for each, such as --stage staff:deposits --stage deposits:loans.';
    return { reason: `The measure ${name} scores a network of stages.`, fix };
  }
  if (needs.groups && !dataset.groups) {
    return { reason: `The measure ${name} compares within groups.`, fix: 'Give --group the column that holds them.' };
  }
  if (!needs.periods) return undefined;
  if (!dataset.periods)
    return { reason: `The measure ${name} compares two periods.`, fix: 'Give --time the column that holds them.' };
  if (new Set(dataset.periods.of.subarray(0, scoredCount(dataset))).size < 2) {
    return {
      reason: `The measure ${name} compares two periods, and the file has only one.`,
      fix: 'Check the column given to --time, or choose other measures.',
    };
  }
  if (!needs.globalFrontier || frontier === 'global') return undefined;
  return {
    reason: `The measure ${name} cannot score an observation that lies beyond another period's frontier.`,
    fix: 'Give --frontier global.',
    remedies: [{ label: 'Use one frontier for all periods', settings: { frontier: 'global' } }],
  };
};

const checkOwn: Check = (measure, dataset, choices) => measure.obstacle?.(dataset, choices);

function signedVariables({ variables }: Dataset): Variable[] {
  return variables.filter(({ means }) => means.some((mean) => mean < 0));
}

function scaledAmong(signed: readonly Variable[], measure: Measure, choices: Choices): Variable | undefined {
  const sides = measure.scaledSides(choices);
  return signed.find((variable) => sides.some((side) => side === sideOf(variable)));
}

/** Where the weights sum to 1, a shift of a variable cancels out, so its sign means nothing. */
function ignoresShifts(measure: Measure, choices: Choices): boolean {
  return returnsOf(measure, choices).every((rts) => fixesTotal(SCALE_RULES[rts]));
}

function adviseOnSigns(signed: readonly Variable[], dataset: Dataset, choices: Choices): string {
  const fitting = (changed: Partial<Choices>): string[] => {
    const tried: Choices = { ...choices, rts: 'vrs', sbmRts: 'vrs', ...changed };
    const plain = CATALOGUE.filter(({ suffix, parts, method }) => !suffix && !method && parts.length === 0).filter(
      ({ needs }) => !needs.stages || dataset.network,
    );
    return plain
      .filter(
        (one) =>
          !scaledAmong(signed, one, tried) && !checkPrices(one, dataset, tried) && !checkSides(one, dataset, tried),
      )
      .map(({ name }) => name);
  };
  const now = fitting({});
  const withRange = fitting({ direction: 'range' }).filter((name) => !now.includes(name));
  return `With --rts vrs, use ${either(now)}${withRange.length > 0 ? `; or ${either(withRange)} with --direction range` : ''}.`;
}

const checkSigns: Check = (measure, dataset, choices) => {
  const signed = signedVariables(dataset);
  const scaled = scaledAmong(signed, measure, choices);
  if (signed.length === 0 || (!scaled && ignoresShifts(measure, choices))) return undefined;
  const { name, means } = scaled ?? signed[0];
  const first = means.findIndex((mean) => mean < 0);
  const why = scaled
    ? 'it scales this variable, or divides by it'
    : `it is under ${either(returnsOf(measure, choices).filter((rts) => rts !== 'vrs'))}`;
  const setting = typeof measure.returns === 'string' && !scaled ? measure.returns : null;
  return {
    unit: dataset.units[first],
    period: periodOf(dataset, first),
    column: name,
    value: String(means[first]),
    reason: `${means[first]} is negative, which the measure ${measure.name} cannot take: ${why}.`,
    fix: setting
      ? setting === 'rts'
        ? 'Give --rts vrs or fdh.'
        : 'Give --sbm-rts vrs.'
      : adviseOnSigns(signed, dataset, choices),
    remedies: [variableReturns(setting ?? 'rts')],
  };
};

/** A peer that makes do with fixed inputs alone would score every unit 0, and a unit with no free output has no factor. */
const checkIdleSides: Check = (measure, dataset, choices) => {
  if (measure.efficient === 0 && measure.parts.length === 0) return undefined;
  for (const role of measure.scaledSides(choices).filter((side) => side !== 'bad')) {
    const free = freeOn(dataset, role);
    if (free.length === 0 || !dataset.variables.some((variable) => variable.role === role && variable.kind === 'fixed'))
      continue;
    const idle = dataset.units.findIndex((_, unit) => free.every(({ means }) => means[unit] === 0));
    if (idle < 0) continue;
    return {
      unit: dataset.units[idle],
      period: periodOf(dataset, idle),
      reason: `Every ${role} that is not fixed is zero, so the measure ${measure.name} has nothing to scale.`,
      fix: `Enter a positive ${role}, or remove the unit.`,
    };
  }
};

/** What a measure asks of the data and the settings, in a few words each. */
export function describeNeeds({ needs }: Measure): string[] {
  const { prices = [], returns, periods, globalFrontier, groups, stages } = needs;
  return [
    prices.length > 0 && `${prices.join(' and ')} prices`,
    returns && `--rts ${either(returns)}`,
    periods && '--time',
    globalFrontier && '--frontier global',
    groups && '--group',
    stages && '--stage',
  ].filter((need) => typeof need === 'string');
}

/** Why a measure cannot be had for this data with these settings, if it cannot. */
export function obstacleTo(measure: Measure, dataset: Dataset, choices: Choices): Problem | undefined {
  for (const check of [checkSides, checkPrices, checkLabels, checkReturns, checkOwn, checkSigns, checkIdleSides]) {
    const problem = check(measure, dataset, choices);
    if (problem) return problem;
  }
}
