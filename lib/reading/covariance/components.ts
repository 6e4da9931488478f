import { groupBy, membersOf } from '../grouping.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { factorDense } from './dense.ts';
import { ROUNDING, triangleIndex, type Correlations, type Factoring, type Shock } from './matrix.ts';
import { factorSparse } from './sparse.ts';

const ALWAYS_DENSE = 64;
const DENSE_SHARE = 1 / 8;
/** What is added to the diagonal, in turn, when rounding has left a matrix too indefinite to truncate. */
const RIDGES = [ROUNDING / 25, ROUNDING];

/** Cells that are correlated with each other and with no others. The matrix numbers them by their place in `cells`. */
export interface Component {
  readonly cells: Int32Array;
  readonly matrix: Correlations;
}

/** For each cell, the lowest cell of its component. */
function findRoots({ size, first, second }: Correlations): Int32Array {
  const parents = new Int32Array(size).map((_, cell) => cell);
  const rootOf = (start: number): number => {
    let cell = start;
    while (parents[cell] !== cell) {
      parents[cell] = parents[parents[cell]];
      cell = parents[cell];
    }
    return cell;
  };
  first.forEach((cell, pair) => {
    const [one, other] = [rootOf(cell), rootOf(second[pair])];
    parents[Math.max(one, other)] = Math.min(one, other);
  });
  return parents.map((_, cell) => rootOf(cell));
}

/** The components of two cells or more. */
export function* splitComponents(whole: Correlations): Generator<Component> {
  const roots = findRoots(whole);
  const cellsByRoot = groupBy(roots, whole.size);
  const pairsByRoot = groupBy(
    whole.first.map((cell) => roots[cell]),
    whole.size,
  );
  const places = new Int32Array(whole.size);
  for (let root = 0; root < whole.size; root++) {
    if (pairsByRoot.starts[root] === pairsByRoot.starts[root + 1]) continue;
    const [cells, pairs] = [membersOf(cellsByRoot, root), membersOf(pairsByRoot, root)];
    cells.forEach((cell, place) => (places[cell] = place));
    const [first, second] = [whole.first, whole.second].map((ends) => pairs.map((pair) => places[ends[pair]]));
    const values = new Float64Array(pairs.length).map((_, index) => whole.values[pairs[index]]);
    yield { cells, matrix: { size: cells.length, first, second, values } };
  }
}

function factorWithDiagonal(matrix: Correlations, diagonal: number): Factoring {
  const { size, first, second, values } = matrix;
  const entryCount = triangleIndex(size, 0);
  const isDense = size <= ALWAYS_DENSE || (size <= LIMITS.denseCells && values.length >= DENSE_SHARE * entryCount);
  if (!isDense) return factorSparse(matrix, diagonal);
  const triangle = new Float64Array(entryCount);
  const cells = Array.from({ length: size }, (_, cell) => cell);
  for (const cell of cells) triangle[triangleIndex(cell, cell)] = diagonal;
  values.forEach((value, pair) => (triangle[triangleIndex(first[pair], second[pair])] = value));
  return factorDense(cells, triangle);
}

/** Exact if the matrix allows it, and else within the rounding of its figures. */
export function factorComponent(matrix: Correlations): Factoring {
  let outcome = factorWithDiagonal(matrix, 1);
  for (const ridge of RIDGES) {
    if (outcome.status === 'factored') break;
    outcome = factorWithDiagonal(matrix, 1 + ridge);
    if (outcome.status === 'factored') return { ...outcome, error: outcome.error + ridge };
    if (outcome.status === 'too-large') break;
  }
  return outcome;
}

/** The cells of a weighted sum whose variance would be negative, the heaviest first. Found by back-substitution. */
export function offendingCells(shocks: readonly Shock[], witness: ReadonlyMap<number, number>): number[] {
  const weights = new Map(witness);
  for (const { cells, loadings } of shocks.toReversed()) {
    const exposure = cells.reduce((sum, cell, index) => sum + (weights.get(cell) ?? 0) * loadings[index], 0);
    if (Math.abs(exposure) > ROUNDING) weights.set(cells[0], -exposure / loadings[0]);
  }
  return [...weights].sort(([, a], [, b]) => Math.abs(b) - Math.abs(a)).map(([cell]) => cell);
}
