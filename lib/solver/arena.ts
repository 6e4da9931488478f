import { startKernels, type Kernels, type Running } from './webassembly.ts';

/** Room for the kernels' own arrays. Like the rest, it takes no real memory until it is used. */
const KERNEL_BYTES = 5 * 1024 * 1024;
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
  /** Whose columns the kernels' source gives now. It is one for all arenas, so that no result depends on which tables share one. */
  static user: object | null = null;
  private static shared: Arena | undefined;

  private constructor(bytes: number) {
    ({ buffer: this.buffer, kernels: this.kernels, doubles: this.doubles } = startKernels(KERNEL_BYTES + bytes));
    this.integers = new Int32Array(this.buffer);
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
