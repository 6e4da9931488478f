import { LIMITS } from '../../../dataset/limits.ts';
import { formatMegabytes } from '../../size.ts';
import { COPY_THE_TABLE, WorkbookFault } from './faults.ts';
import { XmlReader, type XmlVisitor } from './xml.ts';
import { listZip, unpack } from './zip.ts';

/** A zip archive of XML parts, as .xlsx and .ods files are. */
export interface Archive {
  has(part: string): boolean;
  /** Refuses parts that would unpack past the limit, from their declared sizes. */
  checkUnpackedSize(parts: readonly string[], limit?: number): void;
  /** Streams a part through the visitor. */
  read(part: string, visitor: XmlVisitor): void;
}

export function openArchive(bytes: Uint8Array): Archive {
  const parts = listZip(bytes);
  const xml = new XmlReader();
  return {
    has: (part) => parts.has(part.toLowerCase()),
    checkUnpackedSize: (wanted, limit = LIMITS.unpackedBytes) => {
      const size = wanted.reduce((sum, part) => sum + (parts.get(part.toLowerCase())?.size ?? 0), 0);
      if (size <= limit) return;
      const reason = `The workbook unpacks to ${formatMegabytes(size)}, and the limit is ${formatMegabytes(limit)}.`;
      throw new WorkbookFault({ reason, fix: COPY_THE_TABLE });
    },
    read: (part, visitor) => {
      const entry = parts.get(part.toLowerCase());
      if (!entry) throw new Error(`There is no part ${part}.`);
      xml.read(unpack(entry), visitor);
    },
  };
}
