import { LIMITS } from '../../../../dataset/limits.ts';
import type { Archive } from '../archive.ts';
import { needsPassword, notAWorkbook } from '../faults.ts';
import type { Sheet } from '../sheet.ts';
import { ContentReader } from './content.ts';

const MANIFEST = 'META-INF/manifest.xml';
const CONTENT = 'content.xml';

export function odsSheets(archive: Archive): Sheet[] {
  if (archive.has(MANIFEST)) {
    archive.checkUnpackedSize([MANIFEST], LIMITS.workbookTextBytes);
    archive.read(MANIFEST, {
      open: (tag) => {
        if (tag === 'encryption-data') throw needsPassword();
      },
    });
  }
  if (!archive.has(CONTENT)) throw notAWorkbook();
  archive.checkUnpackedSize([CONTENT]);
  const reader = new ContentReader();
  archive.read(CONTENT, reader);
  if (!reader.isSpreadsheet) throw notAWorkbook();
  return reader.workbook.sheets;
}
