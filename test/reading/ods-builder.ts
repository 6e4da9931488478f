import { strToU8, zipSync } from 'fflate';

export const text = (content: string) =>
  `<table:table-cell office:value-type="string"><text:p>${content}</text:p></table:table-cell>`;
export const number = (value: number, attributes = '') =>
  `<table:table-cell office:value-type="float" office:value="${value}" ${attributes}/>`;
export const row = (cells: string[], attributes = '') =>
  `<table:table-row ${attributes}>${cells.join('')}</table:table-row>`;

export const ODS_HEADER = row(['unit', 'input:x', 'output:y'].map(text));

export function buildOds(rows: string[], manifest = '') {
  const content = `<office:spreadsheet><table:table table:name="Data">${rows.join('')}</table:table></office:spreadsheet>`;
  return zipSync({
    'META-INF/manifest.xml': strToU8(`<manifest:manifest>${manifest}</manifest:manifest>`),
    'content.xml': strToU8(`<office:document-content>${content}</office:document-content>`),
  });
}
