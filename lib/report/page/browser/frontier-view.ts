import type { ReturnsToScale } from '../../../engine/returns-to-scale.ts';
import { levelFor } from '../../../questions/findings/levels.ts';
import { formatScore } from '../../../measures/score.ts';
import { planesOf } from '../frontier/planes.ts';
import type { FrontierTerms } from '../frontier/terms.ts';
import { type Content, html } from '../html.ts';
import { inPeriod, isolated } from '../phrases.ts';
import { caption, FIGURE } from './charts.ts';
import { Choice, follow } from './choice.ts';
import { fill, find } from './dom.ts';
import { drawFrontier } from './frontier-chart.ts';
import { type Picture, pictureOf, type Subject } from './frontier-picture.ts';
import { addMenu, addPeriodPicker, addUnitPicker } from './pickers.ts';
import type { View } from './view.ts';

const RETURNS: Record<ReturnsToScale, string> = {
  crs: 'constant returns to scale',
  vrs: 'variable returns to scale',
  nirs: 'non-increasing returns to scale',
  ndrs: 'non-decreasing returns to scale',
  fdh: 'comparison with one real peer',
};

function meaningOf({ results, unit }: View, terms: FrontierTerms, subject: Subject, picture: Picture): Content {
  const { position, plane, level } = subject;
  const { rts, orientation, name } = subject.measure;
  const measure = results.measureNamed(name);
  const who = isolated(unit.value);
  const isAllOnAxes = plane.axes.flatMap(({ variables }) => variables).length === results.data.variables.length;
  const score = html`${who} scores ${formatScore(results.scoreOf(position, measure, level))}${level.phrase}`;
  return [
    `The line is the best that the figures show to be possible, under ${RETURNS[rts]}. `,
    plane.isExact
      ? 'Two axes show it exactly, and each dot is a unit. '
      : html`Two axes cannot show all of it, so this is a slice${!isAllOnAxes && html`: all that is on neither axis stays as ${who} has it`}.
          Other units need not lie in the slice, and are not drawn. `,
    plane.isExact &&
      terms.excluded.length + terms.outliers.length > 0 &&
      'Other units that were left out of the frontier are not drawn. ',
    plane.isExact && picture.meeting && 'With the margin for noise, a unit near the line can count as efficient. ',
    picture.meeting
      ? html`${score}, and would score ${formatScore(picture.drawnScore ?? NaN)} against the line: the difference is its margin for noise.`
      : html`${score} (${measure.label}).`,
    !orientation && !plane.isExact && ' Its target on this measure need not lie in the slice, and is not drawn.',
  ];
}

/** The frontier in two axes, with the chosen unit and its target. */
export function showFrontier(place: HTMLElement, view: View): void {
  const { results, unit, period, level } = view;
  const terms = results.data.frontier as FrontierTerms;
  fill(place, html`<div class="controls"></div>${FIGURE}<p class="notice"></p>`);
  const [controls, figure, notice] = ['.controls', 'figure', '.notice'].map((part) => find(place, part));
  const note = Object.assign(figure.appendChild(document.createElement('p')), { className: 'note' });
  const pictures = terms.measures.flatMap((measure) =>
    planesOf(results.data.variables, measure.rts, measure.orientation).map((plane) => ({ measure, plane })),
  );
  const chosen = new Choice(pictures[0]);
  addUnitPicker(controls, 'Highlight', view);
  addMenu(
    controls,
    'Show',
    chosen,
    pictures,
    ({ measure, plane }) => `${results.measureNamed(measure.name).label}: ${plane.name}`,
  );
  addPeriodPicker(controls, view);

  function refuse(reason: string): void {
    [figure.hidden, notice.hidden] = [true, false];
    fill(notice, html`There is no picture for ${isolated(unit.value)}${inPeriod(period.value)}, as ${reason}.`);
  }

  follow([unit, period, level, chosen], () => {
    const position = results.positionOf({ unit: unit.value, period: period.value });
    if (position === undefined) return refuse('it was not observed then');
    const { measure, plane } = chosen.value;
    const subject = { position, measure, plane, level: levelFor(results.measureNamed(measure.name), level.value) };
    const picture = pictureOf(results, terms, subject);
    if (typeof picture === 'string') return refuse(picture);
    [figure.hidden, notice.hidden] = [false, true];
    const what = plane.isExact ? 'The frontier' : html`A slice of the frontier through ${isolated(unit.value)}`;
    const keys = drawFrontier(figure, view, subject, picture);
    const title = [what, inPeriod(period.value), picture.meeting && html`, with the margin${subject.level.phrase}`];
    caption(
      figure,
      title,
      keys,
      `The frontier, as ${plane.name}, with ${unit.value}. The text below tells what it shows.`,
    );
    fill(note, html`${meaningOf(view, terms, subject, picture)}`);
  });
}
