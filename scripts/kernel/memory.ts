// AssemblyScript: what every compiled kernel exports besides its own calls.

export function allocateArray(length: i32, itemBytes: usize): usize {
  return allocate(length, itemBytes);
}

export function freeAll(): void {
  heap.reset();
}
