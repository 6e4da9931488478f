import { refusal } from '../../dataset/errors.ts';
import { LIMITS } from '../../dataset/limits.ts';
import { formatCount, quote } from '../../dataset/wording.ts';
import { parseJson } from './json-syntax.ts';
import type { Cell, Table } from './table.ts';

type JsonObject = Record<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? '(a list or an object)' : String(value);
}

/** The header is row 0, so that a record's row is its place in the list. */
function tableOf(shape: string, header: unknown[], count: number, rowAt: (index: number) => unknown[]): Table {
  return {
    format: `JSON, ${shape}`,
    notes: [],
    scan: async (visit) => {
      let wanted = visit(header.map(toCell), 0);
      for (let index = 0; wanted && index < count; index++) wanted = visit(rowAt(index).map(toCell), index + 1);
    },
  };
}

function keysOf(records: JsonObject[]): string[] {
  const keys = new Set<string>();
  for (const record of records) {
    for (const key in record) keys.add(key);
    if (keys.size > LIMITS.columns) break;
  }
  return [...keys];
}

function valueAt(record: JsonObject, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** `{"inputs": {"staff": 3}}` becomes `{"inputs:staff": 3}`. */
function flatten(record: JsonObject): JsonObject {
  if (!Object.values(record).some(isObject)) return record;
  const entries = Object.entries(record).flatMap(([key, value]) =>
    isObject(value) ? Object.entries(value).map(([inner, cell]) => [`${key}:${inner}`, cell]) : [[key, value]],
  );
  return Object.fromEntries(entries) as JsonObject;
}

function recordTable(nested: JsonObject[], names?: string[]): Table {
  const records = nested.map(flatten);
  // JavaScript moves keys such as "2024" to the front, where they would be taken for the units' names.
  const keys = keysOf(records).sort((a, b) => Number(/^\d+$/.test(a)) - Number(/^\d+$/.test(b)));
  const valuesAt = (index: number): unknown[] => keys.map((key) => valueAt(records[index], key));
  if (!names) return tableOf('a list of records', keys, records.length, valuesAt);
  return tableOf('a record for each unit', ['', ...keys], names.length, (index) => [names[index], ...valuesAt(index)]);
}

function listTables(list: unknown[], header?: unknown[]): Table[] {
  if (list.every(isObject)) return [recordTable(list)];
  if (!list.every(Array.isArray)) return [];
  const rows = header ? list : list.slice(1);
  return [tableOf('a list of rows', header ?? list[0], rows.length, (index) => rows[index])];
}

function columnTable(name: string, keys: string[], columns: unknown[][]): Table {
  const uneven = columns.findIndex((column) => column.length !== columns[0].length);
  if (uneven >= 0) {
    const [count, expected] = [columns[uneven].length, columns[0].length].map(formatCount);
    const reason = `It has ${count} values, but ${quote(keys[0])} has ${expected}.`;
    throw refusal(name, { column: keys[uneven], reason, fix: 'Give every column one value for each unit.' });
  }
  return tableOf('a list for each column', keys, columns[0].length, (index) => columns.map((column) => column[index]));
}

/** An object of objects is keyed by unit and then by column, or the other way round. */
function keyedTables(keys: string[], objects: JsonObject[]): Table[] {
  const units = [...new Set(objects.flatMap((object) => Object.keys(object)))];
  const rowAt = (index: number): unknown[] => [units[index], ...objects.map((column) => valueAt(column, units[index]))];
  return [recordTable(objects, keys), tableOf('an object for each column', ['', ...keys], units.length, rowAt)];
}

function objectTables(name: string, object: JsonObject): Table[] {
  const [keys, values] = [Object.keys(object), Object.values(object)];
  const { columns, data, index } = object;
  if (Array.isArray(columns) && Array.isArray(data)) {
    if (!Array.isArray(index)) return listTables(data, columns);
    return listTables(
      data.map((row, at) => [index[at], row].flat()),
      ['', ...columns],
    );
  }
  const lists = values.filter(Array.isArray);
  const wrapped = lists.filter((list) => typeof list[0] === 'object' && list[0] !== null);
  if (wrapped.length > 0) return wrapped.flatMap((list) => listTables(list));
  if (lists.length > 1)
    return [
      columnTable(
        name,
        keys.filter((key) => Array.isArray(object[key])),
        lists,
      ),
    ];
  return values.every(isObject) ? keyedTables(keys, values) : [recordTable([object])];
}

/** The tables that a JSON text might mean, in the shapes that pandas, R and web APIs write. */
export function jsonTables(name: string, text: string): Table[] {
  const json = parseJson(name, text);
  const tables = Array.isArray(json) ? listTables(json) : objectTables(name, json as JsonObject);
  if (tables.length > 0) return tables;
  throw refusal(name, {
    reason: 'The JSON does not hold a table.',
    fix: 'Write a list of records, like [{"unit": "A", "input:staff": 3, "output:sales": 5}].',
  });
}
