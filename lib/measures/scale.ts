import { quotient, remainder } from './families/arithmetic.ts';
import type { Radial } from './families/radial.ts';
import type { Measure, Words } from './measure.ts';
import { technical, technicalOutput } from './technical.ts';
import { solveRecipe } from './view.ts';

function pure<Name extends string>(base: Radial, name: Name, title: string): Measure<Name> {
  const meaning = `${base.name} among units of its own size, under variable returns`;
  return {
    ...base,
    name,
    title,
    label: `Pure ${base.label.toLowerCase()}`,
    meaning,
    returns: ['vrs'],
    parts: [base],
    outcomes: (view) => base.outcomes({ ...view, rts: 'vrs' }),
  };
}

export const pureTechnical = pure(technical, 'pure-technical', 'Pure technical efficiency');
export const pureTechnicalOutput = pure(
  technicalOutput,
  'pure-technical-output',
  'Pure technical efficiency (outputs)',
);

/**
 * Returns decrease where the nirs score is the vrs one. The model is convex, so that is just where the best mix under
 * crs weighs more than 1, and no third program is needed.
 */
function scaleOf<Name extends string>(
  base: Radial,
  variable: Measure,
  words: Omit<Words<Name>, 'meaning'>,
): Measure<Name> {
  const constant: Measure = { ...base, outcomes: (view) => base.outcomes({ ...view, rts: 'crs' }) };
  const outcomes: Measure['outcomes'] = (view) => {
    const { verdicts } = solveRecipe({ ...view, rts: 'crs' }, base.recipes(view)[0]);
    return (quotient(constant, variable, view) ?? []).map((outcome, level) => {
      const verdict = verdicts[level];
      if (outcome.score === null || verdict.status !== 'optimal') return outcome;
      const weight = verdict.mix.weights.reduce((sum, share) => sum + share, 0);
      return { ...outcome, returns: outcome.score === 1 ? 'constant' : weight > 1 ? 'decreasing' : 'increasing' };
    });
  };
  const meaning = `the part of ${base.name} that is due to its size`;
  return remainder({ ...words, meaning, returns: ['crs', 'vrs'], outcomes }, base, variable);
}

export const scale = scaleOf(technical, pureTechnical, { name: 'scale', title: 'Scale efficiency', label: 'Scale' });
export const scaleOutput = scaleOf(technicalOutput, pureTechnicalOutput, {
  name: 'scale-output',
  title: 'Scale efficiency (outputs)',
  label: 'Scale (output)',
});
