import { strToU8, zipSync } from 'fflate';
import { columnLetters } from '../../lib/reading/tables/table.ts';

/** Text, a number, nothing, or a cell's own attributes and XML. */
export type TestCell = string | number | null | { attributes?: string; xml: string };

export interface TestSheet {
  name?: string;
  rows: TestCell[][];
  state?: string;
}

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The values of `s` that the test workbooks define. */
export const STYLES = { date: 1, zeroPadded: 2, currency: 3, customDate: 4 };
const STYLE_SHEET =
  `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="000"/>` +
  '<numFmt numFmtId="165" formatCode="[$€-407]#,##0.00&quot; a day&quot;;[Red]-0"/>' +
  '<numFmt numFmtId="166" formatCode="dd/mm/yyyy"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
  `<cellXfs>${[0, 16, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

function escape(text: string) {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
}

function links(targets: string[][]) {
  const items = targets.map(
    ([kind, to], at) => `<Relationship Id="r${at}" Type="${RELATIONS}/${kind}" Target="${to}"/>`,
  );
  return `<Relationships>${items.join('')}</Relationships>`;
}

/** Written by hand, so that a test controls every byte. `edit` may rewrite the XML of each part. */
export function buildWorkbook(sheets: TestSheet[], edit = (xml: string) => xml) {
  const strings: string[] = [];
  const cellXml = (cell: TestCell, reference: string) => {
    if (cell === null) return '';
    if (typeof cell === 'object') return `<c r="${reference}" ${cell.attributes ?? ''}>${cell.xml}</c>`;
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
  };
  const rowXml = (cells: TestCell[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, column) => cellXml(cell, columnLetters(column) + (at + 1))).join('')}</row>`;
  const tabs = sheets.map(
    ({ name, state = 'visible' }, at) =>
      `<sheet name="${escape(name ?? `Sheet${at + 1}`)}" state="${state}" r:id="r${at}"/>`,
  );
  const parts = [
    ...sheets.map(({ rows }, at) => [
      `xl/s${at}.xml`,
      `<worksheet ${MAIN}><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
    ]),
    ['_rels/.rels', links([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${tabs.join('')}</sheets></workbook>`],
    [
      'xl/_rels/workbook.xml.rels',
      links([
        ...sheets.map((_, at) => ['worksheet', `s${at}.xml`]),
        ['styles', 'styles.xml'],
        ['sharedStrings', '/xl/text.xml'],
      ]),
    ],
    ['xl/styles.xml', STYLE_SHEET],
    ['xl/text.xml', `<sst ${MAIN}>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`],
  ];
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(edit(xml))])), { level: 1 });
}
