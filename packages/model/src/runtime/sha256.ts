import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

/** In hexadecimal. Text is hashed as UTF-8. */
export function sha256Of(content: Uint8Array | string): string {
  return bytesToHex(sha256(content));
}
