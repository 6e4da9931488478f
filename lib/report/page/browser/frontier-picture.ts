// What the picture of the frontier holds for one observation.
import type { Role } from '../../../dataset/dataset.ts';
import { SCALE_RULES } from '../../../engine/returns-to-scale.ts';
import { isScore } from '../../../measures/score.ts';
import type { Level } from '../data.ts';
import { boundaryOf, type Demand } from '../frontier/boundary.ts';
import { type Amounts, placeOf, type Plane, type Point, radialPlace } from '../frontier/planes.ts';
import type { FrontierTerms, PicturedMeasure } from '../frontier/terms.ts';
import type { Results } from './results.ts';

/** The page holds amounts to seven digits, so its frontier gives a score only about this closely. */
const SCORE_TOLERANCE = 1e-4;
const ON_THE_LINE = 1e-7;
/** How far the axes reach, as a multiple of the outermost unit, and in a slice, of the unit's own inputs. */
const [ROOM, SLICE_ROOM] = [1.08, 1.6];

export interface Subject {
  readonly position: number;
  readonly measure: PicturedMeasure;
  readonly level: Level;
  readonly plane: Plane;
}

export interface Picture {
  readonly boundary: readonly Point[];
  readonly reach: Point;
  readonly own: Point;
  readonly target?: Point;
  /** Of a radial measure: the score that the drawn frontier gives. */
  readonly drawnScore?: number;
  /** Where the unit would meet the frontier, if noise keeps its target short of that. */
  readonly meeting?: Point;
  /** In an exact plane: the observations that it is compared with. */
  readonly others: readonly { position: number; place: Point; isEfficient: boolean }[];
}

/** The observations that may be the unit's peers. A unit that is left out is still in its own frontier. */
function membersOf(results: Results, { span, excluded, outliers }: FrontierTerms, position: number): number[] {
  const { units, periods } = results.data;
  const barred = new Set([
    ...excluded.flatMap((unit) => results.positionsOf(unit)),
    ...outliers.map((outlier) => results.positionOf(outlier)),
  ]);
  return [...units.keys()].filter((other) => {
    const later = periods && span !== 'global' ? periods.of[other] - periods.of[position] : 0;
    return (
      (span === 'sequential' ? later <= 0 : later === 0) && (!barred.has(other) || units[other] === units[position])
    );
  });
}

/** By position, with NaN for what the page lacks. */
function amountsOf(results: Results, members: readonly number[]): Amounts[] {
  const amounts: Amounts[] = [];
  for (const at of members) {
    const figures = results.figuresOf(at);
    amounts[at] = results.data.variables.map((_, variable) => figures.get(variable) ?? NaN);
  }
  return amounts;
}

function demandsOf({ data }: Results, { isWeak }: PicturedMeasure): Demand[] {
  return data.variables.flatMap(({ role, kind }, variable) => {
    const signs = kind === 'bad' ? (isWeak ? [1, -1] : [1]) : [role === 'input' ? 1 : -1];
    return signs.map((sign) => ({ variable, sign }));
  });
}

/** Read off the line itself, so that comparing it with the run's score checks what is drawn. */
function scoreAgainst(boundary: readonly Point[], plane: Plane, own: Amounts, orientation: Role): number {
  const [x, y] = placeOf(plane, own);
  const [halfX, halfY] = radialPlace(plane, own, orientation, 1 / 2);
  const [dx, dy] = [halfX - x, halfY - y];
  const steps = boundary.slice(1).flatMap(([toX, toY], k) => {
    const [fromX, fromY] = boundary[k];
    const turn = dx * (toY - fromY) - dy * (toX - fromX);
    const along = ((fromX - x) * dy - (fromY - y) * dx) / turn;
    const step = ((fromX - x) * (toY - fromY) - (fromY - y) * (toX - fromX)) / turn;
    return along >= -ON_THE_LINE && along <= 1 + ON_THE_LINE ? step : [];
  });
  const step = Math.max(0, ...steps);
  return dx + dy < 0 ? 1 - step / 2 : 1 / (1 + step);
}

function outermost(places: readonly Point[], axis: number): number {
  return places.reduce((most, place) => Math.max(most, place[axis]), 0);
}

/** Or else the reason that there is none. */
export function pictureOf(results: Results, terms: FrontierTerms, subject: Subject): Picture | string {
  const { position, level, plane } = subject;
  const { orientation, rts, name } = subject.measure;
  const measure = results.measureNamed(name);
  const score = results.scoreOf(position, measure, level);
  const members = membersOf(results, terms, position);
  const amounts = amountsOf(results, members);
  if (!isScore(score)) return 'this page has no score for the unit';
  if (members.some((at) => amounts[at].some(Number.isNaN))) return 'this page lacks some units’ amounts';
  if (members.some((at) => amounts[at].some((amount) => amount < 0))) return 'some amounts are negative';
  const own = amounts[position];
  if (plane.axes.some(({ variables }) => variables.length > 1 && variables.every((v) => own[v] === 0)))
    return 'the unit has none of what one axis shows';

  // A unit that falls short adds nothing to the frontier, unless what beat it was an outlier of its own.
  const outlying = new Set(terms.outliers.map(({ unit }) => unit));
  const isBeaten = (at: number): boolean =>
    isScore(results.scoreOf(at, measure, level)) && !results.isEfficient(at, measure, level);
  const peers = members.filter((at) => at === position || !isBeaten(at) || outlying.has(results.data.units[at]));
  const others = (plane.isExact ? members : []).map((at) => ({
    position: at,
    place: placeOf(plane, amounts[at]),
    isEfficient: results.isEfficient(at, measure, level),
  }));
  const place = placeOf(plane, own);
  const targets = plane.isExact
    ? results.detailOf(position, measure, level)?.targets.map((one) => one.target)
    : undefined;
  const target = orientation ? radialPlace(plane, own, orientation, score) : targets && placeOf(plane, targets);
  const shown = [place, target ?? place, ...others.map((other) => other.place)];
  const [across, up] = plane.axes.map(({ variables: [first] }, k) => {
    const most = outermost(shown, k) || peers.reduce((top, at) => Math.max(top, amounts[at][first]), 0) || 1;
    return (plane.isExact ? ROOM : SLICE_ROOM) * most;
  });
  const boundary = boundaryOf({
    plane,
    own,
    peers: peers.map((at) => amounts[at]),
    demands: demandsOf(results, subject.measure),
    rule: SCALE_RULES[rts],
    reach: [across, up],
  });
  if (!boundary) return 'its line could not be computed';
  const reachOf = (k: number, least: number): number =>
    plane.axes[k].role === 'output' && !plane.isExact ? ROOM * outermost(boundary, k) || least : least;
  const picture: Picture = { boundary, reach: [reachOf(0, across), reachOf(1, up)], own: place, target, others };
  if (!orientation) return picture;

  const drawnScore = scoreAgainst(boundary, plane, own, orientation);
  const margin = score - drawnScore;
  if (!(margin >= -SCORE_TOLERANCE && (terms.hasNoise || margin <= SCORE_TOLERANCE)))
    return 'its line could not be made to agree with the score';
  const meeting = margin > SCORE_TOLERANCE ? radialPlace(plane, own, orientation, drawnScore) : undefined;
  return { ...picture, drawnScore, meeting };
}
