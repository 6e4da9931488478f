import { startKernels, type Kernels } from './webassembly.ts';

/** The kernel takes so many rows at a time. */
const BLOCK = 4;

/** A dense positive definite system. It is summed up in its lower triangle, factored, and then solved with. */
export class Cholesky {
  private readonly size: number;
  private readonly width: number;
  private readonly entries: Float64Array;
  private readonly vector: Float64Array;
  private readonly kernels: Kernels;

  constructor(size: number) {
    const width = BLOCK * Math.ceil(size / BLOCK);
    const { buffer, kernels } = startKernels(Float64Array.BYTES_PER_ELEMENT * width * (width + 1));
    this.size = size;
    this.width = width;
    this.kernels = kernels;
    this.entries = new Float64Array(buffer, 0, width * width);
    this.vector = new Float64Array(buffer, this.entries.byteLength, width);
    this.clear();
  }

  clear(): void {
    this.entries.fill(0);
    for (let padding = this.size; padding < this.width; padding++) this.add(padding, padding, 1);
  }

  /** The column must not lie past the row. */
  add(row: number, column: number, value: number): void {
    this.entries[row * this.width + column] += value;
  }

  /** False if the matrix is not positive definite. A bad pivot spoils all that follow, so the last one tells. */
  factor(): boolean {
    this.kernels.factorCholesky(0, this.width);
    return this.entries[this.entries.length - 1] > 0;
  }

  solve(rightSide: Float64Array): Float64Array {
    this.vector.fill(0).set(rightSide);
    this.kernels.solveCholesky(0, this.width, this.vector.byteOffset);
    return this.vector.slice(0, this.size);
  }
}
