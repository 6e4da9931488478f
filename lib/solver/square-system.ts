import { startKernels, type Kernels } from './webassembly.ts';

/** One square linear system at a time. Each row of `entries` is `width` long, and has its right side at `size`. */
export class SquareSystem {
  size = 0;
  width = 0;
  entries = new Float64Array(0);
  private kernel!: Kernels;

  /** Starts a system of zeros. */
  reset(size: number): void {
    this.size = size;
    this.width = (size + 2) & ~1;
    // The solution lies behind the rows.
    const length = (size + 1) * this.width;
    if (this.entries.length < length) {
      const { buffer, kernels } = startKernels(16 * length);
      this.entries = new Float64Array(buffer);
      this.kernel = kernels;
    }
    this.entries.fill(0, 0, length);
  }

  /** By Gaussian elimination. A singular system gives entries that are not finite. */
  solve(result: Float64Array): void {
    const { size, width, entries } = this;
    this.kernel.solveSquare(0, size, width, 8 * size * width);
    result.set(entries.subarray(size * width, size * width + size));
  }
}
