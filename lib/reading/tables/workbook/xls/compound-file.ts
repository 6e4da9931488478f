const HEADER_TABLE = { start: 76, end: 512 };
const ENTRY_BYTES = 128;
/** A shorter stream is kept in small sectors, inside the stream of the root entry. */
const SHORTEST_LARGE_STREAM = 4096;
const SMALL_SECTOR = 64;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function gather(area: Uint8Array, sectorBytes: number, sectors: readonly number[]): Uint8Array {
  if (sectors.length * sectorBytes >= area.length + sectorBytes) throw new Error('Sectors are used twice.');
  const joined = new Uint8Array(sectors.length * sectorBytes);
  sectors.forEach((sector, index) => {
    if (sector * sectorBytes >= area.length) throw new Error('The file is cut short.');
    joined.set(area.subarray(sector * sectorBytes, (sector + 1) * sectorBytes), index * sectorBytes);
  });
  return joined;
}

/** The sectors from `first` on. A negative number ends a chain, and so does a loop. */
function chainFrom(first: number, next: (sector: number) => number): number[] {
  const chain = new Set<number>();
  for (let sector = first; sector >= 0 && !chain.has(sector); sector = next(sector)) chain.add(sector);
  return [...chain];
}

function follow(area: Uint8Array, sectorBytes: number, table: Uint8Array, first: number): Uint8Array {
  const links = viewOf(table);
  const sectors = chainFrom(first, (sector) => links.getInt32(sector * 4, true));
  return gather(area, sectorBytes, sectors);
}

/** The table that links each sector to its next. The header lists its first sectors, and a chain lists the rest. */
function allocationTable(bytes: Uint8Array, sectorBytes: number): Uint8Array {
  const view = viewOf(bytes);
  const linkAt = (sector: number): number => (sector + 2) * sectorBytes - 4;
  const lists = chainFrom(view.getInt32(68, true), (sector) => view.getInt32(linkAt(sector), true));
  const spans = [HEADER_TABLE, ...lists.map((sector) => ({ start: (sector + 1) * sectorBytes, end: linkAt(sector) }))];
  const [sectors, count] = [[] as number[], view.getInt32(44, true)];
  for (const { start, end } of spans) {
    for (let at = start; at < end && sectors.length < count; at += 4) sectors.push(view.getInt32(at, true));
  }
  return gather(bytes.subarray(sectorBytes), sectorBytes, sectors);
}

/**
 * The streams at the top of a compound file, the container of .xls, by their names in lower case. Each gives a copy.
 * SheetJS can open the container too, but it never returns from a damaged one whose links form a loop.
 */
export function listStreams(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const header = viewOf(bytes);
  const sectorBytes = header.getUint16(30, true) === 12 ? 4096 : 512;
  const table = allocationTable(bytes, sectorBytes);
  const large = (first: number): Uint8Array => follow(bytes.subarray(sectorBytes), sectorBytes, table, first);
  const directory = large(header.getInt32(48, true));
  const field = (entry: number, at: number): number => viewOf(directory).getInt32(entry * ENTRY_BYTES + at, true);
  const small = (first: number): Uint8Array =>
    follow(large(field(0, 116)), SMALL_SECTOR, large(header.getInt32(60, true)), first);

  const streams = new Map<string, () => Uint8Array>();
  const entries = new Set([field(0, 76)]);
  for (const entry of entries) {
    if (entry < 0) continue;
    entries.add(field(entry, 68)).add(field(entry, 72));
    const padded = new TextDecoder('utf-16le').decode(directory.subarray(entry * ENTRY_BYTES).subarray(0, 64));
    const [first, size] = [field(entry, 116), field(entry, 120)];
    const read = size < SHORTEST_LARGE_STREAM ? small : large;
    streams.set(padded.split('\0')[0].toLowerCase(), () => read(first).subarray(0, size));
  }
  return streams;
}
