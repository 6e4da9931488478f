import { BINARY, type Kernels } from './kernels.generated.ts';

export type { Kernels };

const PAGE_BYTES = 65_536;

// Node's own types leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

let compiled: object | undefined;

function decoded(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}

/** The kernels on a memory of their own. An address divided by 8 is an index of `doubles`. */
export interface Running {
  readonly buffer: ArrayBuffer;
  readonly doubles: Float64Array;
  readonly kernels: Kernels;
}

/** With a memory of at least so many bytes. */
export function startKernels(bytes: number): Running {
  compiled ??= new WebAssembly.Module(decoded(BINARY));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels;
  return { buffer: memory.buffer, doubles: new Float64Array(memory.buffer), kernels };
}
