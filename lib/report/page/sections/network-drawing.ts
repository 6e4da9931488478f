// The stages from top to bottom in the order of work, with inputs to their left, outputs to their right and links between.
import type { Stage } from '../../../dataset/dataset.ts';
import { describeStage, feeds, inOrderOfWork } from '../../../dataset/stages.ts';
import { type Content, type Html, html } from '../html.ts';

const [WIDTH, BOX_LEFT, BOX_WIDTH, ARROW_LENGTH] = [700, 240, 220, 56];
const [CENTRE, BOX_RIGHT] = [BOX_LEFT + BOX_WIDTH / 2, BOX_LEFT + BOX_WIDTH];
const [LINE, PADDING, LEAST_LINES] = [20, 10, 3];
/** A link that passes a stage runs down one of these, to the left of the boxes. */
const [LANES, LANE_WIDTH] = [4, 9];
const LONGEST_NAME = 22;

interface Box {
  readonly stage: Stage;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** What it hands on, each with its user's place. */
  readonly links: readonly { readonly name: string; readonly user: number }[];
  readonly top: number;
  readonly bottom: number;
}

function boxesOf(stages: readonly Stage[]): Box[] {
  let top = PADDING;
  return stages.map((stage) => {
    const made = stage.makes.map((name) => ({ name, user: stages.findIndex(({ uses }) => uses.includes(name)) }));
    const inputs = stage.uses.filter((name) => !stages.some(({ makes }) => makes.includes(name)));
    const outputs = made.filter(({ user }) => user < 0).map(({ name }) => name);
    const links = made.filter(({ user }) => user >= 0);
    const bottom = top + LINE * Math.max(LEAST_LINES, inputs.length, outputs.length) + PADDING;
    const box = { stage, inputs, outputs, links, top, bottom };
    top = bottom + LINE * (links.length + 2);
    return box;
  });
}

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

/** Lines of text, one below the other, around `middle`. */
function labels(lines: readonly Content[], x: number, middle: number, anchor: string): Content {
  const first = middle - (LINE * (lines.length - 1)) / 2;
  return lines.map(
    (line, k) => html`<text x="${x}" y="${first + LINE * k}" dy=".35em" text-anchor="${anchor}">${line}</text>`,
  );
}

function arrow(path: string, way: 'right' | 'down'): Html {
  const head = way === 'right' ? 'm-7 -5l7 5l-7 5' : 'm-5 -7l5 7l5 -7';
  return html`<path d="${path}${head}" fill="none" stroke="var(--quiet)" stroke-width="1.5"/>`;
}

function linksFrom(boxes: readonly Box[], place: number): Content {
  const { stage, links, bottom } = boxes[place];
  const arrows = boxes.map(({ stage: user, top }, at) => {
    if (!feeds(stage, user)) return null;
    if (at === place + 1) return arrow(`M${CENTRE} ${bottom}V${top}`, 'down');
    const [exit, lane] = [BOX_LEFT + LINE, BOX_LEFT - LANE_WIDTH * (2 + (place % LANES))];
    return arrow(`M${exit} ${bottom}v${PADDING}H${lane}V${top - LINE}H${exit + LINE}V${top}`, 'down');
  });
  const names = links.map(({ name, user }) =>
    user === place + 1 ? shortened(name) : `${shortened(name)}, to ${shortened(boxes[user].stage.name)}`,
  );
  return [arrows, labels(names, CENTRE + PADDING, bottom + (LINE * (links.length + 2)) / 2, 'start')];
}

function drawBox({ stage, inputs, outputs, top, bottom }: Box, { score, isWeakest }: StageFigure): Content {
  const middle = (top + bottom) / 2;
  const paint = isWeakest ? 'var(--highlight)' : 'var(--ink)';
  const lines = [
    html`<tspan font-weight="700">${shortened(stage.name)}</tspan>`,
    html`<tspan fill="${paint}" font-size="19">${score}</tspan>`,
  ];
  return [
    html`<rect x="${BOX_LEFT}" y="${top}" width="${BOX_WIDTH}" height="${bottom - top}" rx="6" fill="var(--tint)"
      stroke="${paint}" stroke-width="${isWeakest ? 3 : 1.5}"/>`,
    labels(lines, CENTRE, middle, 'middle'),
    inputs.length > 0 && arrow(`M${BOX_LEFT - ARROW_LENGTH} ${middle}H${BOX_LEFT}`, 'right'),
    labels(inputs.map(shortened), BOX_LEFT - ARROW_LENGTH - PADDING, middle, 'end'),
    outputs.length > 0 && arrow(`M${BOX_RIGHT} ${middle}h${ARROW_LENGTH}`, 'right'),
    labels(outputs.map(shortened), BOX_RIGHT + ARROW_LENGTH + PADDING, middle, 'start'),
  ];
}

export interface StageFigure {
  readonly score: string;
  readonly isWeakest: boolean;
}

export function drawNetwork(stages: readonly Stage[], figureOf: (stage: Stage) => StageFigure): Html {
  const boxes = boxesOf(inOrderOfWork(stages));
  const spoken = boxes.map(({ stage }) => `${describeStage(stage)}, ${figureOf(stage).score}`).join('. ');
  return html`<figure><div class="scroller" role="group" aria-label="The network" tabindex="0">
    <svg role="img" aria-label="${spoken}" viewBox="0 0 ${WIDTH} ${boxes[boxes.length - 1].bottom + PADDING}"
      style="width:100%;min-width:30rem;max-width:${WIDTH}px" font-size="14" fill="var(--text)">
      ${boxes.map((box, place) => [drawBox(box, figureOf(box.stage)), linksFrom(boxes, place)])}
    </svg></div></figure>`;
}
