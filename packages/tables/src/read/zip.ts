import { inputError, phrase } from '@pb/language';
import { Inflate } from 'fflate';
import { TABLE_LIMITS } from '../limits.js';

interface Entry {
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  readonly offset: number;
}

const SIGNATURES = { end: 0x06054b50, end64: 0x07064b50, entry: 0x02014b50 };
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;

/** Deflate packs by a thousand at most, so a piece unpacks to 16 MiB at most. */
const PIECE_BYTES = 2 ** 14;

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/**
 * The parts of a ZIP archive, unpacked piece by piece. It reads the directory itself because fflate
 * does not give the checksums, without which a damaged part could pass for other votes.
 */
export class Zip {
  private readonly entries = new Map<string, Entry>();
  private readonly view: DataView;
  private unpacked = 0;

  /** Throws a plain `Error` if the archive is damaged. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let total = 0;
    for (let at = this.directoryOffset(); this.long(at) === SIGNATURES.entry;) {
      const [nameEnd, extra] = [at + 46 + this.short(at + 28), this.short(at + 30)];
      const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
      const [size, packedSize, offset] = this.widened(
        [this.long(at + 24), this.long(at + 20), this.long(at + 42)],
        nameEnd,
      );
      const entry = { method: this.short(at + 10), checksum: this.long(at + 16) };
      this.entries.set(partName(name), { ...entry, packedSize, size, offset });
      total += size;
      at = nameEnd + extra + this.short(at + 32);
    }
    this.requireWithinLimit(total);
  }

  has(name: string): boolean {
    return this.entries.has(partName(name));
  }

  read(name: string, onPiece: (piece: Uint8Array) => void): void {
    const entry = this.entries.get(partName(name));
    if (entry === undefined || ![STORED, DEFLATED].includes(entry.method))
      throw new Error(`no readable part ${name}`);
    const start = entry.offset + 30 + this.short(entry.offset + 26) + this.short(entry.offset + 28);
    const packed = this.bytes.subarray(start, start + entry.packedSize);
    let [crc, size] = [-1, 0];
    const take = (piece: Uint8Array): void => {
      this.requireWithinLimit((this.unpacked += piece.length));
      if ((size += piece.length) > entry.size) throw new Error(`${name} is too long`);
      crc = checksumOn(crc, piece);
      onPiece(piece);
    };
    const inflater = entry.method === DEFLATED ? new Inflate(take) : { push: take };
    for (let at = 0; at < packed.length; at += PIECE_BYTES)
      inflater.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    if (~crc >>> 0 !== entry.checksum) throw new Error(`${name} has another checksum`);
  }

  private directoryOffset(): number {
    let end = this.bytes.length - 22;
    while (this.long(end) !== SIGNATURES.end) end--;
    const isZip64 = end >= 20 && this.long(end - 20) === SIGNATURES.end64;
    return isZip64 ? this.long(this.long(end - 12) + 48) : this.long(end + 16);
  }

  /** Takes the numbers that an entry leaves to its ZIP64 field from there. */
  private widened(numbers: number[], extra: number): number[] {
    if (!numbers.includes(IN_ZIP64)) return numbers;
    let at = extra;
    while (this.short(at) !== 1) at += 4 + this.short(at + 2);
    at -= 4;
    return numbers.map((own) =>
      own === IN_ZIP64 ? Number(this.view.getBigUint64((at += 8), true)) : own,
    );
  }

  private requireWithinLimit(size: number): void {
    if (size <= TABLE_LIMITS.unpackedBytes) return;
    throw inputError(
      phrase('table.unpacksTooLarge', { limit: TABLE_LIMITS.unpackedBytes / 2 ** 20 }),
      { file: this.file },
    );
  }

  private short(at: number): number {
    return this.view.getUint16(at, true);
  }

  private long(at: number): number {
    return this.view.getUint32(at, true);
  }
}

function checksumOn(earlier: number, bytes: Uint8Array): number {
  let crc = earlier;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return crc;
}

function partName(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}
