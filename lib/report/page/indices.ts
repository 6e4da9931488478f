import { formatCount } from '../../dataset/wording.ts';
import { formatScore } from '../../measures/score.ts';
import type { MeanChange } from '../../questions/findings/indices.ts';
import { type Content, html } from './html.ts';

export function meanChangeCell({ mean, infeasible }: MeanChange): Content {
  return [
    mean !== null && formatScore(mean),
    infeasible > 0 && html` <span class="aside">${formatCount(infeasible)} not comparable</span>`,
  ];
}
