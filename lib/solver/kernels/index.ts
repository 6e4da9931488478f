// This folder is AssemblyScript, which `npm run kernels` compiles to WebAssembly. What is exported here can be called
// through `startKernels`. Nothing is allocated or checked: the caller lays out the memory, and passes addresses.
export { factorCholesky, solveCholesky } from './cholesky';
export { solveSquare } from './elimination';

// The rest keep their state in the memory below `firstFree`, and their tables above it: see arena.ts.
export { firstFree, releaseFrom } from './arrays';
export { amountsOf, bytesOfTable, deviationsOf, foundOf, namesOf, reserveTable, sumsOf, totalsOf } from './table';
export { addToTotal, clearTotals, markAll } from './table';
export { addSketch } from './sketch';
export { addProducts, findBelow } from './pass';
export { addFamily, addTerm, beginSource, setGuestVariable } from './source';
export { addTaken, beginGivenPricing, priceGiven, setGivenMultiplier } from './pricing';
export { bestGain, listedAt } from './shortlist';

export { addColumn, simplexMultipliers } from './tableau';
export { addRow, addToFirstBasis, basicColumn, basicValue, beginSimplex, startSimplex } from './simplex';
export {
  endFixedColumns,
  joinShortlist,
  joinSimplex,
  nameOfJoined,
  shortlistNearest,
  sizeOfJoined,
  solveWide,
} from './wide-simplex';

export { addConeColumn, layOutProgram, pathCurvatures, pathLevels, pathMargins, setConstraint } from './cone-program';
export { signedDeviationsOf } from './pairs';
export { followPath } from './newton-path';
export {
  beginWidePath,
  followWide,
  joinPath,
  nameOfWorking,
  setOwnItem,
  sizeOfWorking,
  workingCount,
} from './wide-path';

export { addModelNoise, addModelRow, addModelTerm, beginModel } from './model';
export { beginLadder, climbTo, offerToLadder, seedLadder } from './ladder';
export { claimedMultipliers, claimedNames, claimedPeerCount, claimedSizes, claimedStep, claimedValues } from './ladder';
export { beginRoughPricing } from './rough-pricing';
export { redraw, redrawnStep, solveRedrawn } from './redraw';
export { beginClaim, claimItem, claimMultiplier, countOfNegative, shortfallAt, weighClaim } from './certificate';
export { provenCut, provenMargins, provenMeans, provenMultipliers } from './certificate';
