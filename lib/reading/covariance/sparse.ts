import { LIMITS } from '../../dataset/limits.ts';
import { factorDense } from './dense.ts';
import { NEGLIGIBLE, ROUNDING, triangleIndex, type Correlations, type Factoring, type Shock } from './matrix.ts';

/** A pivot is safe if it is no smaller than this share of the entries beside it, and is not mere rounding. */
const SAFE_SHARE = 0.01;
const SMALLEST_PIVOT = 1e-10;
/** A sparse update costs about as much as this number squared of dense ones. */
const SPARSE_ADVANTAGE = 8;
const HIGHEST_DEGREE = LIMITS.denseCells / SPARSE_ADVANTAGE;
/** Bounds on the time and on the memory that one matrix may take. */
const MOST_UPDATES = 100_000_000;
const MOST_LINKS = 8_000_000;

/** A sparse symmetric matrix from which cells are eliminated, fewest neighbours first, so that little fills in. */
class Elimination {
  readonly shocks: Shock[] = [];
  readonly #variances: Float64Array;
  /** Null once the cell is eliminated. */
  readonly #neighbours: (Map<number, number> | null)[];
  /** Cells by their degree when they were queued. An entry is stale if the degree has changed since. */
  readonly #queue: number[][] = Array.from({ length: HIGHEST_DEGREE + 1 }, () => []);
  #lowestDegree = 0;
  #remaining: number;
  #links: number;
  #updates = 0;

  constructor({ size, first, second, values }: Correlations, diagonal: number) {
    const neighbours = Array.from({ length: size }, () => new Map<number, number>());
    values.forEach((value, pair) => {
      neighbours[first[pair]].set(second[pair], value);
      neighbours[second[pair]].set(first[pair], value);
    });
    this.#variances = new Float64Array(size).fill(diagonal);
    this.#neighbours = neighbours;
    this.#remaining = size;
    this.#links = 2 * values.length;
    neighbours.forEach((links, cell) => this.#enqueue(cell, links.size));
  }

  /** Eliminates for as long as that is cheap and safe. Returns a cell whose variance fell below `floor`, if any. */
  run(floor: number): number | null {
    while (this.#lowestDegree <= Math.min(HIGHEST_DEGREE, this.#remaining / SPARSE_ADVANTAGE)) {
      if (this.#updates > MOST_UPDATES || this.#links > MOST_LINKS) break;
      const cell = this.#queue[this.#lowestDegree].pop();
      if (cell === undefined) {
        this.#lowestDegree++;
        continue;
      }
      const links = this.#neighbours[cell];
      if (links?.size !== this.#lowestDegree) continue;
      if (this.#variances[cell] < floor) return cell;
      if (this.#isSpent(cell, links)) this.#remove(cell, links);
      else if (this.#isSafe(cell, links)) this.#eliminate(cell, links);
    }
    return null;
  }

  /** Null if too many cells are left to hold densely. */
  remainder(): { cells: number[]; triangle: Float64Array } | null {
    if (this.#remaining > LIMITS.denseCells) return null;
    const cells = this.#neighbours.flatMap((links, cell) => (links ? cell : []));
    const positions = new Map(cells.map((cell, position) => [cell, position]));
    const triangle = new Float64Array(triangleIndex(cells.length, 0));
    cells.forEach((cell, row) => {
      triangle[triangleIndex(row, row)] = this.#variances[cell];
      this.#neighbours[cell]?.forEach(
        (value, other) => (triangle[triangleIndex(row, positions.get(other) ?? 0)] = value),
      );
    });
    return { cells, triangle };
  }

  #enqueue(cell: number, degree: number): void {
    if (degree > HIGHEST_DEGREE) return;
    this.#queue[degree].push(cell);
    this.#lowestDegree = Math.min(this.#lowestDegree, degree);
  }

  /** Whether earlier shocks explain the cell completely, as happens in a singular matrix. */
  #isSpent(cell: number, links: Map<number, number>): boolean {
    const isNothing = (value: number): boolean => Math.abs(value) <= NEGLIGIBLE;
    return isNothing(this.#variances[cell]) && [...links.values()].every(isNothing);
  }

  #isSafe(cell: number, links: Map<number, number>): boolean {
    const pivot = this.#variances[cell];
    return pivot >= SMALLEST_PIVOT && [...links.values()].every((value) => pivot >= SAFE_SHARE * Math.abs(value));
  }

  #eliminate(cell: number, links: Map<number, number>): void {
    const root = Math.sqrt(this.#variances[cell]);
    const others = [...links.keys()];
    const loadings = [...links.values()].map((value) => value / root);
    this.shocks.push({ cells: [cell, ...others], loadings: [root, ...loadings] });
    others.forEach((other, row) => {
      const entries = this.#neighbours[other] as Map<number, number>;
      this.#variances[other] -= loadings[row] ** 2;
      this.#links -= entries.size;
      others.forEach((partner, column) => {
        if (column !== row) entries.set(partner, (entries.get(partner) ?? 0) - loadings[row] * loadings[column]);
      });
      this.#links += entries.size;
    });
    this.#updates += others.length ** 2;
    this.#remove(cell, links);
  }

  #remove(cell: number, links: Map<number, number>): void {
    this.#neighbours[cell] = null;
    this.#remaining--;
    this.#links -= 2 * links.size;
    for (const other of links.keys()) {
      const entries = this.#neighbours[other] as Map<number, number>;
      entries.delete(cell);
      this.#enqueue(other, entries.size);
    }
  }
}

/** Factors what it can sparsely, and leaves the rest to the dense routine. */
export function factorSparse(matrix: Correlations, diagonal: number): Factoring {
  if (2 * matrix.values.length > MOST_LINKS) return { status: 'too-large' };
  const elimination = new Elimination(matrix, diagonal);
  // A raised diagonal has already allowed for rounding.
  const negative = elimination.run(diagonal > 1 ? 0 : -ROUNDING);
  if (negative !== null) return { status: 'indefinite', shocks: elimination.shocks, witness: new Map([[negative, 1]]) };
  const remainder = elimination.remainder();
  if (!remainder) return { status: 'too-large' };
  const rest = factorDense(remainder.cells, remainder.triangle);
  return rest.status === 'too-large' ? rest : { ...rest, shocks: elimination.shocks.concat(rest.shocks) };
}
