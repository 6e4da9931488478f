import { SCALE_RULES } from '../engine/returns-to-scale.ts';
import { FACTORS } from './families/radial.ts';
import { appraisalsOf, ratersOf } from './families/raters.ts';
import type { Measure } from './measure.ts';
import { derived, failed, infeasible, rounded } from './outcome.ts';
import { rowsOf, scaling } from './rows.ts';
import { solveRecipe, type Recipe } from './view.ts';

const selfAppraisal: Recipe = {
  name: 'self-appraisal',
  hasAlpha: false,
  build(view) {
    return { rows: rowsOf(view, scaling('input')), objective: FACTORS.input, rule: SCALE_RULES.crs, tradeOffs: [] };
  },
};

const obstacle: Measure['obstacle'] = ({ units, variables }, { cross }) => {
  const held = variables.find(({ role, kind }) => kind === 'bad' || (kind === 'fixed' && role === 'input'));
  if (held) {
    return {
      column: held.name,
      reason: `The measure technical-cross is a ratio of outputs to inputs, with no place for a ${held.kind === 'bad' ? 'bad' : 'fixed input'}.`,
      fix: 'Make it an ordinary input, or choose other measures.',
    };
  }
  const unused = variables.find(({ role, means }) => cross === 'aggressive' && role === 'input' && means.includes(0));
  return (
    unused && {
      unit: units[unused.means.indexOf(0)],
      column: unused.name,
      reason: 'An aggressive rater would put an infinite weight on an input that it does without.',
      fix: 'Give --cross benevolent.',
    }
  );
};

export const technicalCross: Measure<'technical-cross'> = {
  name: 'technical-cross',
  title: 'Cross-efficiency',
  label: 'Cross-efficiency',
  meaning: "its mean ratio of outputs to inputs at every unit's weights, on the means",
  form: 'level',
  efficient: 1,
  better: 'higher',
  hasAlpha: false,
  hasPeers: false,
  needs: { sides: ['input'] },
  returns: ['crs'],
  follows: ['cross'],
  parts: [],
  obstacle,
  solves: () => 3,
  scaledSides: () => ['input', 'output'],
  outcomes(view) {
    const { comparison, verdicts } = solveRecipe(view, selfAppraisal);
    const raters = ratersOf(view, comparison.frontier, selfAppraisal);
    if (raters === null) return [failed("Some unit's weights could not be proven.")];
    const { mean, others } = appraisalsOf(raters, comparison);
    // Only outside the frontier can every rater give all of its inputs no weight.
    if (mean === null) return [infeasible()];
    const outcome = derived(mean, raters.error);
    const [own] = verdicts;
    if (outcome.status === 'optimal' && own.status === 'optimal' && others !== null && others > 0) {
      outcome.appraisal = {
        own: rounded(own.value),
        others: rounded(others),
        maverick: Math.max(0, rounded(own.value / others) - 1),
      };
    }
    return [outcome];
  },
};
