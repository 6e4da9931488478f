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

/** Starts the kernels on a memory of their own, of at least so many bytes. */
export function startKernels(bytes: number): { buffer: ArrayBuffer; kernels: Kernels } {
  compiled ??= new WebAssembly.Module(decoded(BINARY));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return { buffer: memory.buffer, kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels };
}
