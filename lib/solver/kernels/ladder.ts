// Solves a model of model.ts at one margin z after another, each from the last: by the simplex method with no margins, and
// then along Newton's path. The program holds the step as origin + stride × x, and each row is divided by its size.
import { Doubles, Integers, reserveDoubles, reserveIntegers } from './arrays';
import {
  addConeColumn,
  height,
  LEAD,
  leads,
  levels,
  linearOf,
  offsets,
  setConstraint,
  squaresOf,
} from './cone-program';
import { direction, mayBeOwnPeer, modelRowCount, MOST_MODEL_ROWS, neutralStep, rowAt } from './model';
import { variableOf, weightOf } from './model';
import { MOST_COLUMNS } from './pairs';
import { price } from './pricing';
import { listedCount, listedNames, listedPlaces } from './shortlist';
import { addRow, addToFirstBasis, basis, beginSimplex, exactValues, startSimplex, Status } from './simplex';
import { addFamily, addTerm, beginSource, table } from './source';
import { Table } from './table';
import { addColumn, rowCount, simplexMultipliers } from './tableau';
import { beginWidePath, followWide, joinPath, nameOfWorking, offerToPath, setDeviationFactor } from './wide-path';
import { sizeOfWorking, workingCount } from './wide-path';
import { endFixedColumns, firstJoined, joinShortlist, joinSimplex, nameOfJoined } from './wide-simplex';
import { shortlistNearest, sizeOfJoined, solveWide } from './wide-simplex';

export enum Rung {
  Failed,
  /** The claim has no margins: none were asked for, or no mix beats the observation even so. */
  Linear,
  Conic,
}

/** The path's fixed columns are the constant, the lead and the relief, which eases all rows at a penalty. */
const RELIEF = 2;
const FIXED_COUNT = 3;
const PENALTY = 100.0;
const SEED_ITEMS = 8;
/** Beyond one for each row, so many of the linear program's items start the path. */
const SPARE_ITEMS = 2;
/** A mix is better than the observation itself if it costs less by more than rounding. */
const LEAST_GAIN = 1e-11;

let origin = 0.0;
let stride = 0.0;
/** The item that is no peer, though it may start the simplex method. */
let leftOut = -1;
let isOnPath = false;
let isLinearSolved = false;

/** The claim. A weight is a column's value over its size. */
let step = 0.0;
let peerCount = 0;
const peerNames = reserveIntegers(MOST_COLUMNS);
const peerValues = reserveDoubles(MOST_COLUMNS);
const peerSizes = reserveDoubles(MOST_COLUMNS);
const multipliers = reserveDoubles(MOST_MODEL_ROWS);

/** Among the first `count` items. An observation that may be its own peer is a feasible start, and needs a place. */
export function beginLadder(items: Table, count: i32, barred: i32, own: i32, ownPlace: i32, from: f64, by: f64): void {
  origin = from;
  stride = by;
  leftOut = barred;
  isOnPath = isLinearSolved = false;
  beginSource(items, count, i32.MAX_VALUE);
  addFamily();
  beginSimplex(modelRowCount);
  for (let i = 0; i < modelRowCount; i++) {
    const row = rowAt(i);
    addRow((row.base - row.perStep * origin) / row.size, row.isEquality);
    for (let term = row.firstTerm; term < row.endTerm; term++) {
      const weight = weightOf[term];
      addTerm(i, variableOf[term], weight / row.size, row.sizeMultiplier * weight, row.isRandom, false);
    }
  }
  const lead = addColumn(leadCost(), true);
  for (let i = 0; i < rowCount; i++) lead[i] = (rowAt(i).perStep * stride) / rowAt(i).size;
  endFixedColumns();
  if (mayBeOwnPeer) {
    addToFirstBasis(joinSimplex(own, ownPlace));
    if (ownLead() > 0) addToFirstBasis(rowCount);
  }
  startSimplex();
}

/** Lets the items join that do best when all rows count alike. */
export function seedLadder(): void {
  let inputs = 0;
  let outputs = 0;
  for (let i = 0; i < rowCount; i++) {
    const term = rowAt(i).firstTerm;
    multipliers[i] = variableOf[term] === table.variableCount ? 0 : Math.sign(weightOf[term]);
    inputs += i32(multipliers[i] > 0);
    outputs += i32(multipliers[i] < 0);
  }
  for (let i = 0; i < rowCount; i++) multipliers[i] = abs(multipliers[i]) / (multipliers[i] > 0 ? inputs : outputs);
  price(multipliers, peerNames, 0, SEED_ITEMS);
  joinShortlist();
}

/** Lets an item join the program at hand. False if it cannot. */
export function offerToLadder(name: i32, place: i32): bool {
  if (isOnPath) return offerToPath(name, place);
  isLinearSolved = false;
  return joinSimplex(name, place) >= 0;
}

/** Makes a claim. Once on the path it cannot go back to z = 0. */
export function climbTo(z: f64, tolerance: f64, mostPeers: i32): Rung {
  if (!isOnPath) {
    if (!isLinearSolved && solveWide() !== Status.Solved) return Rung.Failed;
    isLinearSolved = true;
    const lead = basicValueOf(rowCount);
    if (z === 0 || (mayBeOwnPeer && !(leadCost() * (lead - ownLead()) < -LEAST_GAIN))) return claimLinear(lead);
    if (!startPath(z, lead)) return Rung.Failed;
  } else if (z === 0 || peerCount > mostPeers) return Rung.Failed;
  setDeviationFactor(z);
  writeMargins(z);
  const enough = mayBeOwnPeer ? leadCost() * ownLead() : Infinity;
  return followWide(tolerance, enough, 2 * ownSize()) ? claimConic() : Rung.Failed;
}

export function claimedStep(): f64 {
  return step;
}

export function claimedPeerCount(): i32 {
  return peerCount;
}

export function claimedNames(): Integers {
  return peerNames;
}

export function claimedValues(): Doubles {
  return peerValues;
}

export function claimedSizes(): Doubles {
  return peerSizes;
}

/** In the data's units. */
export function claimedMultipliers(): Doubles {
  return multipliers;
}

function leadCost(): f64 {
  return -direction * Math.sign(stride);
}

function ownLead(): f64 {
  return (neutralStep - origin) / stride;
}

/** Twice this is more than the size of any feasible mix that improves on the observation. */
function ownSize(): f64 {
  let size = 0.0;
  for (let i = 0; i < rowCount; i++) size += rowAt(i).sizeMultiplier * rowAt(i).observed;
  return size;
}

function basicValueOf(column: i32): f64 {
  for (let i = 0; i < rowCount; i++) if (basis[i] === column) return exactValues[i];
  return 0;
}

function basicValueOfItem(name: i32): f64 {
  for (let i = 0; i < rowCount; i++)
    if (basis[i] >= firstJoined && nameOfJoined(basis[i]) === name) return exactValues[i];
  return 0;
}

function startPath(z: f64, lead: f64): bool {
  shortlistNearest(rowCount + SPARE_ITEMS + 1);
  if (!beginWidePath(rowCount, FIXED_COUNT, listedCount, z)) return false;
  const constant = addConeColumn(0, 1);
  const leading = addConeColumn(leadCost(), lead);
  addConeColumn(PENALTY, 0);
  for (let i = 0; i < rowCount; i++) {
    const row = rowAt(i);
    setConstraint(i, row.isEquality, simplexMultipliers()[i], 0, 0, 0);
    constant[i] = (row.perStep * origin - row.base) / row.size;
    leading[i] = (row.perStep * stride) / row.size;
  }
  for (let rank = 0; rank < listedCount; rank++) {
    if (listedNames[rank] !== leftOut)
      joinPath(listedNames[rank], listedPlaces[rank], basicValueOfItem(listedNames[rank]));
  }
  return (isOnPath = true);
}

/** The observation's own shocks, and the relief. In an equality, as much as an empty mix needs stands in for itself. */
function writeMargins(z: f64): void {
  let enoughRelief = 2.0;
  for (let i = 0; i < rowCount; i++) {
    const row = rowAt(i);
    const factor = z / row.size;
    const steady = factor * row.steady;
    const neutral = factor * (row.ownBase + row.ownMove * neutralStep);
    leads[i] = factor * row.ownMove * stride;
    offsets[i] = factor * (row.ownBase + row.ownMove * origin);
    squaresOf(0)[i] = steady * steady;
    squaresOf(LEAD)[i] = leads[i] * leads[i];
    enoughRelief = max(enoughRelief, 2 + sqrt(steady * steady + neutral * neutral));
  }
  for (let i = 0; i < rowCount; i++) {
    const row = rowAt(i);
    linearOf(RELIEF)[i] = row.isEquality ? row.observed / row.size / enoughRelief : -1;
  }
}

function startClaim(lead: f64, duals: Doubles): void {
  step = origin + stride * lead;
  peerCount = 0;
  for (let i = 0; i < rowCount; i++) multipliers[i] = duals[i] / rowAt(i).size;
}

function claimPeer(name: i32, value: f64, size: f64): void {
  peerNames[peerCount] = name;
  peerValues[peerCount] = value;
  peerSizes[peerCount] = size;
  peerCount += i32(value > 0 && name !== leftOut);
}

function claimLinear(lead: f64): Rung {
  startClaim(lead, simplexMultipliers());
  for (let i = 0; i < rowCount; i++) {
    if (basis[i] >= firstJoined) claimPeer(nameOfJoined(basis[i]), exactValues[i], sizeOfJoined(basis[i]));
  }
  return Rung.Linear;
}

function claimConic(): Rung {
  const x = levels.from(height);
  startClaim(x[LEAD], levels);
  for (let k = 0; k < workingCount(); k++) claimPeer(nameOfWorking(k), x[FIXED_COUNT + k], sizeOfWorking(k));
  return Rung.Conic;
}
