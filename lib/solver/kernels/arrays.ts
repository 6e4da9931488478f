/** The address of some doubles. The classes of this file have no fields: an instance is its address. */
@unmanaged
export class Doubles {
  [key: number]: f64;

  @inline @operator('[]') get(index: i32): f64 {
    return load<f64>(this.addressOf(index));
  }

  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(this.addressOf(index), value);
  }

  /** The entries at `index` and after it, for SIMD. */
  @inline pair(index: i32): v128 {
    return v128.load(this.addressOf(index));
  }

  @inline setPair(index: i32, pair: v128): void {
    v128.store(this.addressOf(index), pair);
  }

  /** The same memory, from `index` on. */
  @inline from(index: i32): Doubles {
    return changetype<Doubles>(this.addressOf(index));
  }

  @inline private addressOf(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << 3);
  }
}

@unmanaged
export class Integers {
  [key: number]: i32;

  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }

  /** The entries from `index` on, for SIMD. */
  @inline four(index: i32): v128 {
    return v128.load(changetype<usize>(this) + ((index as usize) << 2));
  }
}

/** Where the next array will lie. The arrays of a fixed size are reserved when the kernels start. */
let free: usize = 1024;

export function firstFree(): usize {
  return free;
}

export function reserveFrom(address: usize): void {
  free = address;
}

/** Gives back all that was reserved from an address on, as zeros. */
export function releaseFrom(address: usize): void {
  memory.fill(address, 0, free - address);
  free = address;
}

/** An array starts on a pair, and has room for a whole number of pairs. */
export function reserveDoubles(count: i32): Doubles {
  const address = free;
  free += (even(count) as usize) << 3;
  return changetype<Doubles>(address);
}

export function reserveIntegers(count: i32): Integers {
  return changetype<Integers>(reserveDoubles(even(count) >> 1));
}

export function even(count: i32): i32 {
  return (count + 1) & ~1;
}
