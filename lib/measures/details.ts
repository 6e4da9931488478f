import type { Comparison } from '../engine/comparison.ts';
import type { Mix } from '../engine/noise/noise.ts';
import { reportedSlack } from '../engine/proof/feasibility.ts';
import { gapOf, type Solved, type Verdict } from '../engine/proof/verdict.ts';
import { signOf } from '../engine/returns-to-scale.ts';
import type { Sample } from '../engine/sample.ts';
import { failed, infeasible, type ConstraintReport, type Outcome, type Peer, type Target } from './outcome.ts';

/** The engine minimises, so a measure on which 0 is efficient has minus its score as its value. */
export function scoreOf({ objective }: Comparison, { value }: Solved): number {
  return objective.efficient === 0 ? 0 - value : value;
}

export function peersOf({ dataset }: Sample, mix: Mix): Peer[] {
  const { units, periods } = dataset;
  return mix.units.map((peer, k) => {
    const period = periods?.names[periods.of[peer]];
    return period === undefined
      ? { unit: units[peer], weight: mix.weights[k] }
      : { unit: units[peer], period, weight: mix.weights[k] };
  });
}

/** The score and its gap. `addDetails` fills in what the family has beyond the peers. */
export function outcomeOf(
  comparison: Comparison,
  verdict: Verdict,
  detailed: boolean,
  addDetails: (outcome: Outcome, solved: Solved) => void,
): Outcome {
  if (verdict.status !== 'optimal') return verdict.status === 'infeasible' ? infeasible() : failed();
  const outcome: Outcome = {
    status: 'optimal',
    score: scoreOf(comparison, verdict),
    peers: [],
    targets: [],
    gap: gapOf(comparison.objective, verdict),
  };
  if (!detailed) return outcome;
  if (comparison.stageCount === 1) outcome.peers = peersOf(comparison.sample, verdict.mix);
  addDetails(outcome, verdict);
  return outcome;
}

/** The mix's mean with the risk margin allowed for. A priced sum shares its margin out as the unit's own amounts do. */
export function targetsOf(
  { sample, unit, rows }: Comparison,
  { mix, balances }: Solved,
  wanted: (variable: number) => boolean,
): Target[] {
  const targets: Target[] = [];
  rows.forEach(({ terms }, i) => {
    const { margin, traded } = balances[i];
    let total = 0;
    for (const { variable, weight } of terms) total += Math.abs(weight * sample.means[variable][unit]);
    for (const { variable, weight } of terms) {
      if (!wanted(variable)) continue;
      const { name, means } = sample.dataset.variables[variable];
      let target = Math.sign(weight) * (margin + traded) * (total > 0 ? Math.abs(means[unit]) / total : 1);
      for (let k = 0; k < mix.units.length; k++) target += mix.weights[k] * means[mix.units[k]];
      targets.push({ variable: name, observed: means[unit], target });
    }
  });
  return targets;
}

/** Each row's slack, margin and shadow price. One peer has no prices, so it gets none of these. */
export function addConstraints(
  outcome: Outcome,
  { rows, rule, tradeOffs, stageCount }: Comparison,
  { balances, bound }: Solved,
): void {
  if (bound === null) return;
  const scale = 1 / Math.abs(bound.perStep);
  outcome.constraints = rows.map(({ name, terms }, i) => {
    const { margin, traded } = balances[i];
    const report: ConstraintReport = {
      name,
      slack: reportedSlack(balances[i]),
      riskMargin: margin,
      shadowPrice: scale * bound.perSlack[i],
    };
    if (tradeOffs.length > 0) report.tradeOff = Math.sign(terms[0].weight) * traded + 0;
    return report;
  });
  if (signOf(rule) !== 0 && stageCount === 1) outcome.scalePrice = scale * bound.scaleMultipliers[0];
}

/** Each variable's slack, and the target that closes it. Where rows are eased, only the easing counts. */
export function addSlacks(outcome: Outcome, { sample, unit, rows, objective }: Comparison, { balances }: Solved): void {
  const eases = objective.kind === 'slack' && objective.sign < 0;
  const slacks = balances.map((balance) => (eases ? Math.min(0, reportedSlack(balance)) : reportedSlack(balance)));
  outcome.targets = rows.map(({ name, terms: [{ variable, weight, base }] }, i) => {
    const observed = sample.means[variable][unit];
    return { variable: name, observed, target: base * observed - weight * slacks[i] };
  });
  outcome.slacks = rows.map(({ name }, i) => ({ variable: name, slack: slacks[i] }));
}
