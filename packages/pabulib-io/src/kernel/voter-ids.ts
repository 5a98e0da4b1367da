/** An id that begins and ends so needs no trimming. */
export function hasPlainEnds(bytes: Uint8Array, start: i32, end: i32): boolean {
  return end > start && isVisibleAscii(bytes[start]) && isVisibleAscii(bytes[end - 1]);
}

/** Whether the second id is longer than the first, or as long and later in byte order. */
export function rises(bytes: Uint8Array, first: i32, firstEnd: i32, start: i32, end: i32): boolean {
  let order = end - start - (firstEnd - first);
  for (let k = 0; order === 0 && start + k < end; k++) order = bytes[start + k] - bytes[first + k];
  return order > 0;
}

function isVisibleAscii(byte: i32): boolean {
  return byte > 32 && byte < 127;
}
