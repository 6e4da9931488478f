// A paragraph that an author can paste into a paper.
import { accountsOf } from '../analyses/catalogue.ts';
import { noise as estimatedNoise } from '../analyses/noise/noise.ts';
import { formatCount, plural } from '../dataset/wording.ts';
import type { ReturnsToScale } from '../engine/returns-to-scale.ts';
import { measureOf } from '../measures/catalogue.ts';
import type { Span } from '../measures/choices.ts';
import { type Measure, returnsOf } from '../measures/measure.ts';
import { collect } from '../dataset/collect.ts';
import { series } from '../questions/findings/prose.ts';
import type { ResultsHeader } from '../study/header.ts';
import type { ScoreSheet } from './score-sheet.ts';

const RETURNS: Record<ReturnsToScale, string> = {
  crs: 'under constant returns to scale',
  vrs: 'under variable returns to scale',
  nirs: 'under non-increasing returns to scale',
  ndrs: 'under non-decreasing returns to scale',
  fdh: 'on the free disposal hull',
};

const SPANS: Record<Span, string> = {
  period: 'Each period had its own frontier.',
  sequential: 'The frontier of each period was made of it and all earlier periods.',
  global: 'One frontier was made of all periods.',
};

const DIRECTIONS = {
  proportional: 'each unit’s own inputs and outputs',
  inputs: 'each unit’s own inputs',
  outputs: 'each unit’s own outputs',
  mean: 'the sample means',
  range: 'each unit’s range of possible improvement',
};

/** What the field calls a measure, where its title does not say. */
const TERMS: Partial<Record<string, string>> = {
  technical: 'input-oriented technical efficiency',
  'technical-output': 'output-oriented technical efficiency',
  'pure-technical': 'input-oriented pure technical efficiency',
  'pure-technical-output': 'output-oriented pure technical efficiency',
  directional: 'the directional distance function',
  sbm: 'Tone’s slacks-based measure',
};

const SUFFIX_TERMS: Partial<Record<string, string>> = {
  super: 'super-efficiency, which leaves each unit out of its own frontier',
  malmquist: 'the Malmquist productivity index',
  'catch-up': 'efficiency change',
  'frontier-shift': 'technical change',
  group: 'the score within each group',
  'group-ratio': 'the metatechnology ratio',
  interval: '95% intervals of the change',
  rank: 'ranks with 95% intervals',
  slack: 'the second-stage slack',
  'break-even': 'the break-even risk',
  bootstrap: 'bias-corrected scores with 95% intervals, by Simar and Wilson’s smoothed bootstrap',
};

function listed(items: readonly string[]): string {
  return series(items).join('');
}

function rootOf(measure: Measure): Measure {
  return measure.suffix === undefined ? measure : rootOf(measure.parts[0]);
}

function termOf({ name, title }: Measure): string {
  const isAcronym = /^\w+[A-Z]/.test(title);
  return TERMS[name] ?? (isAcronym ? title : title[0].toLowerCase() + title.slice(1));
}

function dataText({ header: { variables, periods, groups, settings, network }, units }: ScoreSheet): string[] {
  const names = (side: string): string[] =>
    variables.filter(({ role, kind }) => (kind === 'bad' ? kind : role) === side).map(({ name }) => name);
  const fixed = variables.filter(({ kind }) => kind === 'fixed').map(({ name }) => name);
  const sides = Object.entries({ input: 'input', output: 'output', bad: 'undesirable output' })
    .filter(([side]) => names(side).length > 0)
    .map(([side, noun]) => `${plural(names(side).length, noun)} (${listed(names(side))})`);
  const count = plural(new Set(units.map(({ unit }) => unit)).size, 'unit');
  const time = periods ? ` over ${plural(periods.length, 'period')} (${plural(units.length, 'observation')})` : '';
  return [
    `We scored ${count}${groups ? ` in ${plural(groups.length, 'group')}` : ''}${time}, on ${listed(sides)}.`,
    ...(fixed.length > 0 ? [`We treated ${listed(fixed)} as non-discretionary.`] : []),
    ...(network
      ? [`Each unit was a network of ${plural(network.stages.length, 'stage')}, linked by ${listed(network.links)}.`]
      : []),
    ...(settings.omit ? [`We left out ${plural(settings.omit.length, 'unit')} of the data by choice.`] : []),
    ...(settings.correct ? [`We corrected ${plural(settings.correct.length, 'cell')} of the data.`] : []),
    ...(settings.units ? ['They were chosen from a larger sample, all of which made the frontier.'] : []),
  ];
}

function measuresText({ settings }: ResultsHeader): string[] {
  const measures = settings.measures.map(measureOf);
  const roots = [...new Set(measures.map(rootOf))].filter(({ method }) => !method);
  const fitted = measures.filter(({ method, suffix }) => method && !suffix).map(termOf);
  const byReturns = collect(roots, (root) => {
    const returns = returnsOf(root, settings);
    return returns.length === 1
      ? RETURNS[returns[0]]
      : 'as the ratio of the scores under constant and variable returns';
  });
  const computed = [...byReturns].map(([returns, some]) => `${listed(some.map(termOf))} ${returns}`);
  const derived = [
    ...collect(
      measures.filter(({ suffix }) => suffix),
      rootOf,
    ),
  ].map(([root, made]) => {
    const terms = made.map((measure) => SUFFIX_TERMS[measure.suffix ?? ''] ?? termOf(measure));
    return `From ${termOf(root)} we derived ${listed([...new Set(terms)])}.`;
  });
  return [
    ...(computed.length > 0 ? [`By data envelopment analysis we computed ${computed.join(', and ')}.`] : []),
    ...(fitted.length > 0 ? [`We estimated ${listed(fitted)}.`] : []),
    ...derived,
  ];
}

function frontierText({ settings, reference, screening }: ResultsHeader): (string | false | undefined)[] {
  const { frontier, exclude, disposal, direction, weightRatios, screen } = settings;
  const amounts = (way: object): string => listed(Object.entries(way).map(([name, amount]) => `${amount} of ${name}`));
  const outliers = new Set(screening?.outliers.map(({ unit }) => unit)).size;
  return [
    reference &&
      `The frontier was that of a separate reference sample of ${plural(reference.observations, 'observation')}.`,
    frontier && !reference && SPANS[frontier],
    disposal && `Undesirable outputs were ${disposal === 'weak' ? 'weakly' : 'freely'} disposable.`,
    direction && `The direction was ${typeof direction === 'object' ? amounts(direction) : DIRECTIONS[direction]}.`,
    weightRatios &&
      `Ratios of the weights were bounded (${weightRatios.join('; ').replaceAll('..', ' to ').replaceAll('=', ' from ')}).`,
    exclude && `We kept ${plural(exclude.length, 'named unit')} out of the frontier.`,
    screening &&
      `Units whose super-efficiency lay more than ${screen} interquartile ranges beyond the better quartile were kept out of the frontier as outliers (${formatCount(outliers)} found).`,
  ];
}

function noiseText(header: ResultsHeader): string[] {
  const { settings, calibration, hasNoise, noise } = header;
  const { alpha, joint, distribution = 'normal', measures } = settings;
  if (measures.every((name) => measureOf(name).method)) return [];
  if (!measures.some((name) => measureOf(name).hasAlpha) || !hasNoise)
    return ['The envelopment models treated the data as exact.'];
  const kind =
    distribution === 'normal'
      ? 'normal noise'
      : distribution === 'any'
        ? 'noise of any distribution'
        : `Student’s t noise with ${distribution.slice(1)} degrees of freedom`;
  const levels = (calibration ?? []).map(({ confidence, alpha }) => `${alpha} for a confidence of ${confidence}`);
  return [
    ...(noise ? estimatedNoise.sentences(noise, header) : []),
    `The constraints were chance constraints with ${kind}, which held ${joint ? 'together' : 'one by one'} with a probability of at least 1 − α.`,
    calibration
      ? `We calibrated α by simulation, so that the share of units scored below their true efficiency was at most about 1 minus the confidence; α was ${listed(levels)}.`
      : `We set α to ${listed(alpha.map(String))}.`,
  ];
}

export function methodsOf(sheet: ScoreSheet): string {
  const { header } = sheet;
  const { draws, seed } = header.settings;
  return [
    ...dataText(sheet),
    ...measuresText(header),
    ...frontierText(header),
    ...noiseText(header),
    ...accountsOf(header).map(({ method }) => method),
    seed !== undefined &&
      `Random draws had the seed ${seed}${draws === undefined ? '' : `, and the bootstrap took ${formatCount(draws)}`}.`,
    `The software was ccdea ${header.engineVersion}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
