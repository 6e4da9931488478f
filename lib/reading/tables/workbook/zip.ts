import { Inflate } from 'fflate';

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const LONGEST_TAIL = 22 + 0xffff;
const MOST_ENTRIES = 10_000;
/** This can unpack to a thousand times as much, all at once. */
const PACKED_STEP = 8192;

export interface ZipEntry {
  readonly packed: Uint8Array;
  readonly method: number;
  /** Unpacked, as the archive declares it. */
  readonly size: number;
}

function findDirectory(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) {
    if (--end < view.byteLength - LONGEST_TAIL) throw new Error('The archive has no directory.');
  }
  if (view.getUint32(end - 20, true) !== ZIP64_LOCATOR) return view.getUint32(end + 16, true);
  const zip64End = Number(view.getBigUint64(end - 12, true));
  return Number(view.getBigUint64(zip64End + 48, true));
}

/** Gives the 32-bit fields of an entry their values from its Zip64 record, in the order in which they are asked for. */
function widener(view: DataView, extras: number): (field: number) => number {
  let next = 0;
  return (field) => {
    if (field !== IN_ZIP64_FIELD) return field;
    while (view.getUint16(extras, true) !== 1) extras += 4 + view.getUint16(extras + 2, true);
    return Number(view.getBigUint64(extras + 4 + 8 * next++, true));
  };
}

/**
 * The entries by their names in lower case. Throws if the archive is damaged.
 * fflate's own readers either unpack an entry whole, or find its end by searching the packed bytes for a signature.
 */
export function listZip(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const entries = new Map<string, ZipEntry>();
  for (let at = findDirectory(view), count = 0; long(at) === DIRECTORY_ENTRY && count < MOST_ENTRIES; count++) {
    const extras = at + 46 + short(at + 28);
    const [size, packedSize, header] = [long(at + 24), long(at + 20), long(at + 42)].map(widener(view, extras));
    if (long(header) !== LOCAL_HEADER) throw new Error('An entry is not where the directory says.');
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    const entry = { packed: bytes.subarray(start, start + packedSize), method: short(at + 10), size };
    entries.set(name.toLowerCase().replaceAll('\\', '/'), entry);
    at = extras + short(at + 30) + short(at + 32);
  }
  return entries;
}

/** An entry's content piece by piece, each with its size when packed. Holds the entry to its declared size. */
export function* unpack({ packed, method, size }: ZipEntry): Generator<{ piece: Uint8Array; packedBytes: number }> {
  if (method !== STORED && method !== DEFLATED) throw new Error('The entry is packed in an unknown way.');
  let piece: Uint8Array;
  let unpacked = 0;
  const inflater = new Inflate((output) => (piece = output));
  for (let start = 0; start < packed.length; start += PACKED_STEP) {
    piece = packed.subarray(start, start + PACKED_STEP);
    const packedBytes = piece.length;
    if (method === DEFLATED) inflater.push(piece, start + PACKED_STEP >= packed.length);
    if ((unpacked += piece.length) > size) break;
    yield { piece, packedBytes };
  }
  if (unpacked !== size) throw new Error('The entry has not the size that it declares.');
}
