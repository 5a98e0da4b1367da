// AssemblyScript that stands in for the parts of JavaScript's library that a kernel may use. An
// array is the address of its first item, with its length in the four bytes before that.
// `packages/model/src/workspace.ts` reads and writes them from outside.

/** An array whose items are whatever the memory held. */
export function allocate(length: i32, itemBytes: usize): usize {
  const start = heap.alloc(<usize>length * itemBytes + 8) + 8;
  store<i32>(start - 4, length);
  return start;
}

function allocateZeros(length: i32, itemBytes: usize): usize {
  const start = allocate(length, itemBytes);
  memory.fill(start, 0, <usize>length * itemBytes);
  return start;
}

/** It reads as whole numbers do in JavaScript, so that a difference of two bytes can be negative. */
@final
@unmanaged
export class BareBytes {
  readonly [key: number]: i32;

  constructor(length: i32) {
    return changetype<BareBytes>(allocateZeros(length, 1));
  }

  @inline @operator('[]') get(index: i32): i32 {
    return load<u8>(changetype<usize>(this) + index);
  }
}

@final
@unmanaged
export class BareInts {
  [key: number]: i32;

  constructor(length: i32) {
    return changetype<BareInts>(allocateZeros(length, 4));
  }

  @inline get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * index);
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + 4 * index, value);
  }
}

@final
@unmanaged
export class BareDoubles {
  [key: number]: f64;

  constructor(length: i32) {
    return changetype<BareDoubles>(allocateZeros(length, 8));
  }

  @inline @operator('[]') get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * index);
  }

  @inline @operator('[]=') set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + 8 * index, value);
  }
}

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- It takes the place of `Math`.
export class BareMath {
  @inline static imul(a: i32, b: i32): i32 {
    return a * b;
  }

  @inline static clz32(value: i32): i32 {
    return clz(value);
  }

  @inline static abs(value: f64): f64 {
    return abs(value);
  }

  @inline static min(a: f64, b: f64): f64 {
    return min(a, b);
  }
}
