import { sidesOf } from '../../sides.ts';
import { formatAmount } from '../../../dataset/figures.ts';
import type { PageMeasure } from '../data.ts';
import { type Content, html } from '../html.ts';
import { isolated, unitLink } from '../phrases.ts';
import type { Column, Order } from './paged-table.ts';
import { scoreCell } from './score-cell.ts';
import type { View } from './view.ts';

function peersCell({ results, level }: View, position: number, measure: PageMeasure): Content {
  const detail = results.detailOf(position, measure, level.value);
  if (!detail?.peerCount) return null;
  const {
    peers: [main],
    peerCount,
  } = detail;
  const isItself = !results.data.peersAreReference && results.positionOf(main) === position;
  if (peerCount === 1 && isItself) return html`<span class="quiet">itself</span>`;
  return [results.peerName(main), peerCount > 1 && html`&nbsp;<span class="quiet">+${peerCount - 1}</span>`];
}

function scoreColumn({ results, level }: View, measure: PageMeasure): Column<number> {
  return {
    heading: measure.label,
    kind: 'number',
    cellOf: (position) => scoreCell(results, position, measure, level.value),
    rankOf(position) {
      const merit = results.meritOf(position, measure, level.value);
      return merit !== null && measure.better === 'lower' ? -merit : merit;
    },
  };
}

/** The columns of an observation's row, and the order that puts first those who are furthest behind. */
export function decompositionColumns(view: View): { columns: Column<number>[]; order: Order<number> } {
  const { results, level } = view;
  const { data, lead } = results;
  const names: Column<number> = {
    heading: 'Unit',
    cellOf: (position) => unitLink(results.observationAt(position)),
    rankOf: (position) => data.units[position],
  };
  const groupAt = (position: number): string => results.groupAt(position) ?? '';
  const group: Column<number> = {
    heading: 'Group',
    cellOf: (position) => isolated(groupAt(position)),
    rankOf: groupAt,
  };
  const scores = results.askedMeasures.map((measure) => scoreColumn(view, measure));
  const gains = sidesOf(data.asked).map((side): Column<number> => ({
    heading: side.gainName,
    kind: 'number',
    cellOf(position) {
      const gain = results.gainOf(position, side, level.value);
      return gain !== null && formatAmount(gain);
    },
    rankOf: (position) => results.gainOf(position, side, level.value),
  }));
  const peers = data.measures
    .filter(({ hasPeers }) => hasPeers)
    .slice(0, 1)
    .map((measure): Column<number> => ({
      heading: data.peersAreReference ? 'Main reference unit' : 'Main peer',
      kind: 'text extra',
      cellOf: (position) => peersCell(view, position, measure),
    }));
  return {
    columns: [names, ...(data.groups ? [group] : []), ...scores, ...gains, ...peers],
    order: { column: scores[data.asked.indexOf(lead.name)], descending: lead.better === 'lower' },
  };
}
