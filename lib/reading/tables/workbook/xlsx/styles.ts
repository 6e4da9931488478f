import type { Archive } from '../archive.ts';
import { BUILT_IN_DATES, DATE_CODE, displayOf, type Display } from '../displays.ts';
import { unescapeXml } from '../xml.ts';

/** By the style number of a cell. */
export function readDisplays(archive: Archive, part: string, from1904: boolean): (Display | undefined)[] {
  const displays = new Map([...BUILT_IN_DATES].map((id) => [id, displayOf(DATE_CODE, from1904)]));
  const formatIds: number[] = [];
  let section = '';
  archive.read(part, {
    open: (tag, attributes) => {
      if (tag === 'numFmts' || tag === 'cellXfs') section = tag;
      const { numFmtId = '0', formatCode = '' } = section ? attributes() : {};
      if (tag === 'numFmt' && section === 'numFmts')
        displays.set(Number(numFmtId), displayOf(unescapeXml(formatCode), from1904));
      if (tag === 'xf' && section === 'cellXfs') formatIds.push(Number(numFmtId));
    },
    close: (tag) => {
      if (tag === section) section = '';
    },
  });
  return formatIds.map((id) => displays.get(id));
}
