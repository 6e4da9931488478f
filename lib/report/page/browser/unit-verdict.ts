// What the unit's view says of an observation in words and in large figures.
import { INFEASIBLE, isEfficient, isScore, NO_ROW } from '../../../measures/score.ts';
import { SIDES } from '../../sides.ts';
import { formatAmount, formatPercent, formatRisk } from '../../../dataset/figures.ts';
import type { Level, PageMeasure, Remark } from '../data.ts';
import { card } from '../figures.ts';
import { type Content, type Html, html } from '../html.ts';
import { isBound, levelFor } from '../../../questions/findings/levels.ts';
import { figureOf, qualityOf, rangeOf, signed } from '../../../questions/findings/figures.ts';
import { inPeriod } from '../phrases.ts';
import type { Results } from './results.ts';
import type { ShownUnit } from './view.ts';

const REMARKS: Record<Remark & string, string> = {
  increasing: 'Returns to scale are increasing at its size.',
  constant: 'Returns to scale are constant at its size.',
  decreasing: 'Returns to scale are decreasing at its size.',
  strong: 'It is strongly efficient: it has a full score, and no slack.',
  weak: 'It is only weakly efficient: it has a full score, but slack is left in some input or output.',
};

function gainOf(results: Results, { position, measure, level }: ShownUnit): Content {
  const side = SIDES.find(({ overall }) => overall === measure.name);
  const [gain, observed] = [
    side && results.gainOf(position, side, level),
    results.data.totals[measure.name]?.[position],
  ];
  if (!side || !gain || !observed) return null;
  return html` It could ${side.overall === 'cost' ? 'cut' : 'raise'} its ${side.overall} of ${formatAmount(observed)} by
    <strong>${formatAmount(gain)}</strong>, or ${formatPercent(gain / observed)}.`;
}

/** What follows the unit's name. */
export function verdictOf(results: Results, shown: ShownUnit): Content {
  const { position, measure, level } = shown;
  const score = results.scoreOf(position, measure, level);
  const when = [inPeriod(shown.period), level.phrase];
  const others = results.data.peersAreReference ? 'reference units' : 'other units';
  if (!results.scoresOf(measure, level)) return html`has no score${when} in this page. It is in scores.csv.`;
  if (score === NO_ROW)
    return html`has no index${inPeriod(shown.period)}, as it was not observed in a period just before.`;
  if (score === INFEASIBLE && results.isEfficient(position, measure, level))
    return html`cannot be matched by any mix of the ${others}${when}.`;
  if (score === INFEASIBLE) return html`is not comparable${when}: no mix of the ${others} is like enough to score it.`;
  if (!isScore(score)) return html`has no score${when}, as it could not be computed.`;
  const figure = html`<strong>${figureOf(measure, score)}</strong>`;
  if (measure.form === 'rank') return html`is in place ${figure}${when}.`;
  if (measure.form === 'change')
    return html`has an index of ${figure}${when}: ${signed(score - 1)} on the period before.`;
  if (!results.isEfficient(position, measure, level))
    return html`has a score of ${figure}${when}.${gainOf(results, shown)}`;
  const isBeyond = measure.hasPeers && score !== measure.efficient;
  const beyond = isBeyond && html` Its score of ${figure} puts it beyond the frontier of the ${others}.`;
  if (!isBound(level)) return html`is ${qualityOf(measure)}${when}.${beyond}`;
  return html`has a score of ${figure}${when}. It has the benefit of the doubt, which does not show that it is ${qualityOf(measure)}.`;
}

/** What can be said at the chosen confidence, or else the first, beside the best estimate. */
export function confidencesOf(results: Results, { position, measure, level }: ShownUnit): Content {
  if (level.confidences.length === 0) return null;
  const { bestEstimate, firstLevel } = results;
  const bound = [level, firstLevel].find(isBound);
  const figureAt = (at: Level): string => figureOf(measure, results.scoreOf(position, measure, at));
  const noteOn = (promise: string): string[] => [
    measure.isCalibrated ? promise : 'The confidence is not promised for this measure.',
  ];
  const confidence = formatRisk(bound?.confidences[0] ?? 0);
  return html`<dl class="figures">
    ${bound && card(`At ${confidence} confidence`, figureAt(bound), noteOn(`At least about ${confidence} of units are truly no better than their score here, if the noise is as assumed.`))}
    ${bestEstimate && card('Best estimate', figureAt(bestEstimate), noteOn('The true score may be better or worse.'))}</dl>`;
}

function breakEvenOf(measure: PageMeasure, risk: number): Html {
  let meaning = `It counts as ${measure.quality} up to that risk α, and as inefficient at any larger one.`;
  if (isEfficient(measure, risk)) meaning = `It is ${qualityOf(measure)}.`;
  if (risk === 0) meaning = `It does not count as ${measure.quality} at any risk α.`;
  return html`<li class="break-even"><strong>${measure.subject} break-even risk: ${figureOf(measure, risk)}.</strong> ${meaning}</li>`;
}

/** What the run's other measures add, whichever measure is chosen. */
export function remarksOf(results: Results, position: number, level: Level): Content {
  const items = results.data.measures.flatMap((measure) => {
    const [score, remark] = [results.scoreOf(position, measure, level), results.remarkOf(position, measure, level)];
    if (measure.form === 'risk' && isScore(score)) return breakEvenOf(measure, score);
    if (!remark) return [];
    const words = Array.isArray(remark) ? `Its 95% interval is ${rangeOf(measure, remark)}.` : REMARKS[remark];
    return html`<li><strong>${measure.label}${levelFor(measure, level).phrase}: ${figureOf(measure, score)}.</strong> ${words}</li>`;
  });
  return items.length > 0 && html`<ul class="plain remarks">${items}</ul>`;
}
