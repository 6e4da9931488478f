// The parts of an .xlsx file, as ECMA-376 has them.
import { printable } from '../text.ts';

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** A cell's style is its position here, after the plain one. */
const FORMATS = {
  left: 'numFmtId="0" fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="left"/>',
  right:
    'numFmtId="0" fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="right"/>',
  topic: 'numFmtId="0" fontId="2" fillId="0" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/>',
  prose: 'numFmtId="0" fontId="0" fillId="0" applyAlignment="1"><alignment vertical="top" wrapText="1"/>',
  score: 'numFmtId="164" fontId="0" fillId="0" applyNumberFormat="1">',
  amount: 'numFmtId="4" fontId="0" fillId="0" applyNumberFormat="1">',
};

export type Style = keyof typeof FORMATS;

/** For a cell's opening tag. */
export function styleAttribute(style: Style | undefined): string {
  return style ? ` s="${Object.keys(FORMATS).indexOf(style) + 1}"` : '';
}

/** A sheet's name, and the last column and row of its filter, if it has one. */
export interface Tab {
  readonly name: string;
  readonly corner?: readonly [column: string, row: number];
}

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

export function sheetClosing(corner: Tab['corner']): string {
  return `</sheetData>${corner ? `<autoFilter ref="A1:${corner.join('')}"/>` : ''}</worksheet>`;
}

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
  const formats = Object.values(FORMATS).map((format) => `<xf borderId="0" ${format}</xf>`);
  return [
    `${PROLOGUE}<styleSheet ${MAIN}>`,
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="0.0000"/></numFmts>',
    `<fonts count="3">${font('')}${font('<b/>').replace('<name', '<color rgb="FFFFFFFF"/><name')}${font('<b/>')}</fonts>`,
    `<fills count="3">${fill('none')}${fill('gray125')}${fill('solid', '<fgColor rgb="FF14284B"/>')}</fills>`,
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    `<cellStyleXfs count="1">${plain}</cellStyleXfs><cellXfs count="${1 + formats.length}">${plain}${formats.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

/** Every part but the sheets. */
export function frameParts(sheets: readonly Tab[], strings: Iterable<string>): [string, string][] {
  const paths = sheets.map((_, position) => sheetPath(position));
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
  // A spreadsheet program finds a sheet's filter by this hidden name.
  const filters = sheets.flatMap(({ name, corner }, k) =>
    corner
      ? `<definedName name="_xlnm._FilterDatabase" localSheetId="${k}" hidden="1">'${name}'!$A$1:$${corner.join('$')}</definedName>`
      : [],
  );
  const tabs = sheets.map(({ name }, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`);
  const texts = Array.from(strings, (text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`);
  return [
    [
      '[Content_Types].xml',
      `${PROLOGUE}<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${types.join('')}</Types>`,
    ],
    ['_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']])],
    [
      'xl/workbook.xml',
      `${PROLOGUE}<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets><definedNames>${filters.join('')}</definedNames></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      relationships([...paths.map((path) => ['worksheet', path.slice('xl/'.length)] as const), ...others]),
    ],
    ['xl/styles.xml', styles()],
    ['xl/sharedStrings.xml', `${PROLOGUE}<sst ${MAIN}>${texts.join('')}</sst>`],
  ];
}
