import { LIMITS } from '../../../../dataset/limits.ts';
import type { Archive } from '../archive.ts';
import { notAWorkbook } from '../faults.ts';
import type { Sheet } from '../sheet.ts';
import { unescapeXml } from '../xml.ts';
import { isTrue, SheetReader, type SheetContext } from './sheet.ts';
import { readSharedStrings } from './strings.ts';
import { readDisplays } from './styles.ts';

interface Link {
  kind: string;
  part: string;
}

interface Contents {
  tabs: { name: string; part: string; isHidden: boolean }[];
  context: SheetContext;
}

function resolvePart(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The parts that `source` refers to, by their ids. The empty source is the package itself. */
function readLinks(archive: Archive, source: string): Map<string | undefined, Link> {
  const folder = source.slice(0, source.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const links = new Map<string | undefined, Link>();
  if (!archive.has(list)) return links;
  archive.checkUnpackedSize([list], LIMITS.workbookTextBytes);
  archive.read(list, {
    open: (tag, attributes) => {
      if (tag !== 'Relationship') return;
      const { Id: id = '', Type: type = '', Target: target = '' } = attributes();
      links.set(id, { kind: type.slice(type.lastIndexOf('/') + 1), part: resolvePart(folder, unescapeXml(target)) });
    },
  });
  return links;
}

function readContents(archive: Archive, main: string): Contents {
  const links = readLinks(archive, main);
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (kind) => [...links.values()].find((link) => link.kind === kind && archive.has(link.part))?.part ?? '',
  );
  archive.checkUnpackedSize([main, strings, styles], LIMITS.workbookTextBytes);
  const tabs: Contents['tabs'] = [];
  let [from1904, awaitsCalculation] = [false, false];
  archive.read(main, {
    open: (tag, attributes) => {
      if (tag === 'workbookPr') from1904 ||= isTrue(attributes().date1904);
      if (tag === 'calcPr') awaitsCalculation ||= isTrue(attributes().fullCalcOnLoad);
      if (tag !== 'sheet') return;
      const { name = '', state = 'visible', ...others } = attributes();
      const link = links.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1]);
      if (link?.kind !== 'worksheet') return;
      tabs.push({ name: unescapeXml(name), part: link.part, isHidden: state !== 'visible' });
    },
  });
  const context = {
    strings: strings ? readSharedStrings(archive, strings) : [],
    displays: styles ? readDisplays(archive, styles, from1904) : [],
    awaitsCalculation,
  };
  return { tabs, context };
}

export function xlsxSheets(archive: Archive): Sheet[] {
  const main = [...readLinks(archive, '').values()].find((link) => link.kind === 'officeDocument')?.part ?? '';
  if (!/(workbook|^xl\/).*\.xml$/i.test(main) || !archive.has(main)) throw notAWorkbook();
  const { tabs, context } = readContents(archive, main);
  return tabs.map(({ name, part, isHidden }) => ({
    name,
    isHidden,
    scan: (visit) => {
      archive.checkUnpackedSize([part]);
      const reader = new SheetReader(context, visit);
      archive.read(part, reader);
      return reader.notes;
    },
  }));
}
