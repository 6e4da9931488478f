// Where the frontier of the observed amounts cuts a plane through one unit.
import type { ScaleRule } from '../../../engine/returns-to-scale.ts';
import { type Amounts, placeOf, type Plane, type Point, stepOf } from './planes.ts';
import { Tableau } from './tableau.ts';

/** A corner that stands out by less than this share of the picture is rounding. */
const FLAT = 1e-8;
/** No output axis is followed beyond so many times its reach. */
const FARTHEST = 1e6;

/** A mix has at most as much of the variable as the point (sign 1), or at least as much (sign −1). */
export interface Demand {
  readonly variable: number;
  readonly sign: number;
}

export interface Cut {
  readonly plane: Plane;
  readonly own: Amounts;
  /** The observations that a mix may hold, the unit among them. */
  readonly peers: readonly Amounts[];
  readonly demands: readonly Demand[];
  readonly rule: ScaleRule;
  /** How far each axis reaches. An input is followed no further. */
  readonly reach: Point;
}

/** 1 for an axis on which more is better, and −1 for the other kind. */
function waysOf({ axes }: Plane): number[] {
  return axes.map(({ role }) => (role === 'output' ? 1 : -1));
}

/**
 * The columns are the moves forth and back along each axis, in reaches, then how much of the unit itself the mix gives
 * up, then the peers' weights. So with all at zero the mix is the unit, which is a solution to start from.
 */
function tableauOf({ plane, own, peers, demands, rule, reach }: Cut): Tableau {
  const usual = own.map((amount, v) => amount || peers.reduce((most, peer) => Math.max(most, peer[v]), 0) || 1);
  const sizes = peers.map((peer) => Math.max(...peer.map((amount, v) => amount / usual[v])));
  const rows = demands.map(({ variable, sign }) => {
    const moves = plane.axes.flatMap((axis, k) => {
      const step = axis.variables.includes(variable) ? reach[k] * stepOf(plane, axis, own, variable) : 0;
      return [-step, step];
    });
    const amounts = [...moves, -own[variable], ...peers.map((peer, j) => peer[variable] / sizes[j])];
    return amounts.map((amount) => (sign * amount) / usual[variable]);
  });
  const total = [0, 0, 0, 0, -1, ...sizes.map((size) => 1 / size)];
  if (rule.atMostOne) rows.push(total);
  if (rule.atLeastOne) rows.push(total.map((entry) => -entry));

  const moveLimits = placeOf(plane, own).flatMap((value, k) => {
    const start = value / reach[k];
    return [plane.axes[k].role === 'input' ? 1 - start : FARTHEST, start];
  });
  const limits = [...moveLimits, 1];
  const limited = limits.map((_, k) => total.map((__, column) => Number(column === k)));
  return new Tableau([...rows, ...limited], [...rows.map(() => 0), ...limits]);
}

/** From the best on the first axis to the best on the second. Between two corners, the next is furthest from their line. */
function convexCorners(cut: Cut): Point[] | null {
  const { plane, own, reach } = cut;
  const [tableau, start, ways] = [tableauOf(cut), placeOf(plane, own), waysOf(plane)];
  let isSolved = true;
  const furthest = (across: number, up: number): Point => {
    const moves = tableau.maximise([across, -across, up, -up]);
    isSolved &&= moves !== null;
    return moves ? [moves[0] - moves[1], moves[2] - moves[3]] : [0, 0];
  };
  const between = (from: Point, to: Point): Point[] => {
    const [width, height] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
    if (!isSolved || Math.min(width, height) < FLAT) return [];
    const length = Math.hypot(width, height);
    const normal = [(ways[0] * height) / length, (ways[1] * width) / length];
    const corner = furthest(normal[0], normal[1]);
    const bulge = normal[0] * (corner[0] - from[0]) + normal[1] * (corner[1] - from[1]);
    return bulge > FLAT * Math.max(1, length) ? [...between(from, corner), corner, ...between(corner, to)] : [];
  };
  const [first, last] = [furthest(ways[0], 0), furthest(0, ways[1])];
  const moves = [first, ...between(first, last), last];
  return isSolved ? moves.map(([across, up]) => [start[0] + across * reach[0], start[1] + up * reach[1]]) : null;
}

/** The same where a mix is one peer: a staircase. */
function stairCorners({ plane, own, peers, demands }: Cut): Point[] {
  const ways = waysOf(plane);
  const axisOf = (v: number): number =>
    plane.axes.findIndex((axis) => axis.variables.includes(v) && stepOf(plane, axis, own, v) > 0);
  const held = demands.filter(({ variable }) => axisOf(variable) < 0);
  const meritOf = (peer: Amounts, k: number): number => {
    const moving = plane.axes[k].variables.filter((v) => axisOf(v) === k);
    return Math.min(...moving.map((v) => (ways[k] * peer[v]) / stepOf(plane, plane.axes[k], own, v)));
  };
  const merits = peers
    .filter((peer) => held.every(({ variable, sign }) => sign * (peer[variable] - own[variable]) <= 0))
    .map((peer): Point => [meritOf(peer, 0), meritOf(peer, 1)])
    .sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  const corners = merits.slice(0, 1);
  for (const [across, up] of merits) {
    const tread = corners[corners.length - 1][1];
    if (up > tread) corners.push([across, tread], [across, up]);
  }
  return corners.map(([across, up]) => [ways[0] * across, ways[1] * up]);
}

/** The frontier as a line from one edge of the picture to another. Null if it could not be found. */
export function boundaryOf(cut: Cut): Point[] | null {
  const corners = cut.rule.onePeer ? stairCorners(cut) : convexCorners(cut);
  if (!corners) return null;
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const worstOn = (k: number, from: Point): number =>
    cut.plane.axes[k].role === 'input' ? Math.max(cut.reach[k], from[k]) : 0;
  return [[first[0], worstOn(1, first)], ...corners, [worstOn(0, last), last[1]]];
}
