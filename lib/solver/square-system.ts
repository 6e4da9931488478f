import { startKernels, type Kernels } from './webassembly.ts';

/** One square linear system at a time. Each row of `entries` is `width` long, and has its right side at `size`. */
export class SquareSystem {
  size = 0;
  width = 0;
  /** Where a spare row of zeros lies, behind the others. */
  spare = 0;
  entries = new Float64Array(0);
  private kernel!: Kernels;

  /** Starts a system of zeros. */
  reset(size: number): void {
    this.size = size;
    this.width = (size + 2) & ~1;
    this.spare = size * this.width;
    const length = this.spare + this.width;
    if (this.entries.length < length) {
      const { buffer, kernels } = startKernels(16 * length);
      this.entries = new Float64Array(buffer);
      this.kernel = kernels;
    }
    this.entries.fill(0, 0, length);
  }

  /** Adds factor × vvᵀ to the top left corner, where v is the first `count` entries of the spare row. */
  addSquareOfSpare(factor: number, count: number): void {
    this.kernel.addOuter(0, this.width, count, 8 * this.spare, 8 * this.spare, count, factor);
  }

  /** By Gaussian elimination. A singular system gives entries that are not finite. */
  solve(result: Float64Array): void {
    const { size, width, entries } = this;
    this.kernel.eliminate(0, size, width);
    for (let k = size - 1; k >= 0; k--) {
      const row = k * width;
      let sum = entries[row + size];
      for (let j = k + 1; j < size; j++) sum -= entries[row + j] * result[j];
      result[k] = sum / entries[row + k];
    }
  }
}
