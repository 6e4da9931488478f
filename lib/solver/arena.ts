import { startKernels, type Kernels, type Running } from './webassembly.ts';

/** Room for the kernels' own arrays. Like the rest, it takes no real memory until it is used. */
const KERNEL_BYTES = 10 * 1024 * 1024;
const SHARED_BYTES = 8 * 1024 * 1024;

/**
 * A memory with tables in it, and the kernels that work on them. It goes when its tables do. A memory reserves gigabytes
 * of address space, so small tables share one.
 */
export class Arena implements Running {
  readonly buffer: ArrayBuffer;
  readonly kernels: Kernels;
  readonly doubles: Float64Array;
  readonly integers: Int32Array;
  /** What kernels/model.ts holds now. */
  model: object | null = null;
  /** Whose columns the source gives now, in any arena: no result may depend on which tables share one. */
  static user: object | null = null;
  /** True within `briefly`. */
  static isBrief = false;
  private static shared: Arena | undefined;
  private static scratch: Arena | undefined;

  private constructor(bytes: number) {
    ({ buffer: this.buffer, kernels: this.kernels, doubles: this.doubles } = startKernels(KERNEL_BYTES + bytes));
    this.integers = new Int32Array(this.buffer);
  }

  /**
   * Runs some work whose new tables are never used after it. They take the memory of the last such work, since fresh
   * memory costs more than a few solves do.
   */
  static briefly<Result>(work: () => Result): Result {
    const [before, scratch] = [Arena.shared, (Arena.scratch ??= new Arena(SHARED_BYTES))];
    const start = scratch.kernels.firstFree();
    [Arena.shared, Arena.isBrief] = [scratch, true];
    try {
      return work();
    } finally {
      scratch.kernels.releaseFrom(start);
      [Arena.shared, Arena.isBrief] = [before, false];
    }
  }

  /** One in which a table of each of these widths can be reserved. */
  static withRoomFor(count: number, widths: readonly number[]): Arena {
    const { kernels, buffer } = (Arena.shared ??= new Arena(SHARED_BYTES));
    const bytes = widths.reduce((sum, width) => sum + kernels.bytesOfTable(count, width), 0);
    if (bytes >= SHARED_BYTES) return new Arena(bytes);
    if (kernels.firstFree() + bytes > buffer.byteLength) Arena.shared = new Arena(SHARED_BYTES);
    return Arena.shared;
  }
}
