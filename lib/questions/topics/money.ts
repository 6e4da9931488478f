// What could be saved or earned, and how much of that is waste and how much the wrong mix.
import { formatAmount, formatPercent } from '../../dataset/figures.ts';
import type { Evidence, Gain } from '../findings/evidence.ts';
import { capitalised } from '../findings/figures.ts';
import { by, type Figure, type Finding, type Point, whenOf } from '../findings/finding.ts';
import { isInMoney } from '../findings/measures.ts';
import { inPeriod, type Prose, say, sentences, series, strong, unitNamed } from '../findings/prose.ts';
import { omissionsOf, sizeOf } from './amounts.ts';

interface Words {
  readonly label: string;
  readonly gain: string;
  readonly technical: string;
  readonly allocative: string;
}

const WORDS: Record<string, Words> = {
  cost: {
    label: 'Possible saving',
    gain: 'saving',
    technical: 'using less of every input, in the same mix',
    allocative: 'moving to a mix of inputs that is cheaper at the unit’s own prices',
  },
  revenue: {
    label: 'Possible gain',
    gain: 'gain in revenue',
    technical: 'producing more of every output, in the same mix',
    allocative: 'moving to a mix of outputs that earns more at the unit’s own prices',
  },
  profit: {
    label: 'Profit forgone',
    gain: 'gain in profit',
    technical: 'ending waste in what is used and made',
    allocative: 'moving to the size and the mix that pay best at the unit’s own prices',
  },
};

function figuresOf({ period }: Evidence, { name, observed, amount, technical }: Gain): Figure[] {
  const { label, gain } = WORDS[name];
  const whole = {
    label,
    value: formatAmount(amount),
    note: [`on a ${name} of ${formatAmount(observed)}`, inPeriod(period)],
  };
  const part = (kind: string, size: number): Figure => ({
    label: `${capitalised(kind)} part`,
    value: formatAmount(size),
    note: `${formatPercent(size / amount)} of the ${gain}`,
    kind,
  });
  return technical === null ? [whole] : [whole, part('technical', technical), part('allocative', amount - technical)];
}

function splitOf({ name, amount, technical }: Gain): string | null {
  if (technical === null) return null;
  const words = WORDS[name];
  if (technical === 0) return `All of it is allocative: ${words.allocative}. None is technical: ${words.technical}.`;
  return (
    `Of the ${formatAmount(amount)}, ${formatPercent(technical / amount)} is technical: ${words.technical}. ` +
    `The other ${formatPercent(1 - technical / amount)} is allocative: ${words.allocative}.`
  );
}

function pointOf(evidence: Evidence, gain: Gain): Point {
  const largest = gain.largest.map((unit) => unitNamed(unit, formatAmount(unit.amount)));
  return {
    heading: `Where the ${WORDS[gain.name].gain} lies`,
    text: sentences(
      splitOf(gain),
      say`The largest ${by(largest.length, 'amount is', 'amounts are')} at ${series(largest)}.`,
      omissionsOf(evidence, gain),
    ),
  };
}

export function money(evidence: Evidence): Finding | null {
  const measures = evidence.measures.filter(isInMoney);
  const gains = measures.flatMap(({ name }) => evidence.gainsOn(name)).filter(({ amount }) => amount > 0);
  if (gains.length === 0) return null;
  const promises = gains.map(
    (gain, k): Prose => say`${k > 0 && ', or '}${gain.way} total ${gain.name} by ${strong(sizeOf(gain))}`,
  );
  return {
    claim: say`Matching best practice would ${promises}${whenOf(evidence, measures[0])}.`,
    figures: figuresOf(evidence, gains[0]),
    points: gains.map((gain) => pointOf(evidence, gain)),
  };
}
