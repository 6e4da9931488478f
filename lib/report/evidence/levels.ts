import { formatRisk } from '../../dataset/figures.ts';
import { capitalised } from '../../questions/findings/figures.ts';
import { BEST_ESTIMATE, type Level, NO_LEVEL } from '../../questions/findings/levels.ts';
import { isClassical } from '../../questions/topics/promises.ts';
import type { ResultsHeader } from '../../study/header.ts';

export function describeLevel(header: ResultsHeader, alpha: number | null): Level {
  if (alpha === null) return NO_LEVEL;
  const calibrated = header.calibration?.filter((entry) => entry.alpha === alpha) ?? [];
  const confidences = calibrated.map(({ confidence }) => confidence).sort((a, b) => b - a);
  if (confidences.length === 0) {
    const goesWithoutSaying = header.settings.alpha.length === 1 && isClassical(header, alpha);
    const label = formatRisk(alpha);
    return { alpha, label, phrase: goesWithoutSaying ? '' : ` at a risk of ${label}`, confidences };
  }
  const names = confidences.map((one) => (one === BEST_ESTIMATE ? 'best estimate' : formatRisk(one)));
  const phrase = confidences[0] === BEST_ESTIMATE ? ' on the best estimate' : ` at ${names[0]} confidence`;
  return { alpha, label: capitalised(names.join(' and ')), phrase, confidences };
}
