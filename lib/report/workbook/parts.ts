// The parts of an .xlsx file, as ECMA-376 has them.
import { printable } from '../text.ts';

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

export const HEADING_STYLES = { left: 1, right: 2 };

/** Excel calls a file with a longer text damaged. */
const LONGEST_CELL = 32_767;

/** A text that is cut ends in an ellipsis, and never in half a character. */
function fitted(text: string): string {
  return text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

function escaped(text: string): string {
  // Excel reads _x0041_ as an escape for "A", and XML has no place for the last two characters of Unicode's first plane.
  const literal = fitted(printable(text))
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
    .replace(/[\ufffe\uffff]/g, '\ufffd');
  return literal.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function sheetOpening(widths: readonly number[]): string {
  const pane = '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>';
  const columns = widths.map((width, k) => `<col min="${k + 1}" max="${k + 1}" width="${width}" customWidth="1"/>`);
  return `${PROLOGUE}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${columns.join('')}</cols><sheetData>`;
}

export const SHEET_CLOSING = '</sheetData></worksheet>';

export function sheetPath(position: number): string {
  return `xl/worksheets/sheet${position + 1}.xml`;
}

function relationships(links: readonly (readonly [kind: string, target: string])[]): string {
  const items = links.map(
    ([kind, target], k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${kind}" Target="${target}"/>`,
  );
  return `${PROLOGUE}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function styles(): string {
  const font = (more: string): string => `<font>${more}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string, colour = ''): string =>
    `<fill><patternFill patternType="${pattern}">${colour}</patternFill></fill>`;
  const plain = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>';
  const headings = Object.keys(HEADING_STYLES).map(
    (side) =>
      `<xf numFmtId="0" fontId="1" fillId="2" borderId="0" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="${side}"/></xf>`,
  );
  return [
    `${PROLOGUE}<styleSheet ${MAIN}>`,
    `<fonts count="2">${font('')}${font('<b/>').replace('<name', '<color rgb="FFFFFFFF"/><name')}</fonts>`,
    `<fills count="3">${fill('none')}${fill('gray125')}${fill('solid', '<fgColor rgb="FF14284B"/>')}</fills>`,
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    `<cellStyleXfs count="1">${plain}</cellStyleXfs><cellXfs count="3">${plain}${headings.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

/** Every part but the sheets. */
export function frameParts(sheetNames: readonly string[], strings: Iterable<string>): [string, string][] {
  const paths = sheetNames.map((_, position) => sheetPath(position));
  const others = [
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ] as const;
  const kinds = [
    ['sheet.main', 'xl/workbook.xml'],
    ...paths.map((path) => ['worksheet', path]),
    ...others.map(([kind, file]) => [kind, `xl/${file}`]),
  ];
  const types = kinds.map(
    ([kind, path]) =>
      `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>';
  const tabs = sheetNames.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`);
  const texts = Array.from(strings, (text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`);
  return [
    [
      '[Content_Types].xml',
      `${PROLOGUE}<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${types.join('')}</Types>`,
    ],
    ['_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']])],
    [
      'xl/workbook.xml',
      `${PROLOGUE}<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      relationships([...paths.map((path) => ['worksheet', path.slice('xl/'.length)] as const), ...others]),
    ],
    ['xl/styles.xml', styles()],
    ['xl/sharedStrings.xml', `${PROLOGUE}<sst ${MAIN}>${texts.join('')}</sst>`],
  ];
}
