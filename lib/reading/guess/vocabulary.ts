// What the words of a plain header say of its column.
import type { Role } from '../../dataset/dataset.ts';

const LONGEST_HEADER = 200;
const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}]+|\d+/gu;

const setOf = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

const CODES = setOf('id code cod codigo name names nombre nome nom identifier');
const COUNTERS = setOf('no nr num number of');
const ENTITIES = setOf(`
  dmu dmus unit obs observation firm company enterprise organisation organization operator utility bank branch office
  agency farm farmer plant factory mill mine school college university department hospital clinic library store shop
  outlet depot warehouse hotel restaurant airport airline port vessel court team club project supplier fund site station
  country nation state province prefecture region county district municipality city town empresa banco
  unidad unidade municipio provincia pais betrieb unternehmen filiale entreprise 单位 地区 省份 城市 名称 企业 编号 事業体`);
const PERIODS = setOf(`
  year yr fy period time t month quarter qtr week date wave season yeardum jahr ano anio anno annee periodo periode
  年 年份 年度 时期`);
const PERIOD_QUALIFIERS = setOf('fiscal financial calendar academic reporting survey dum');
const PRICES = setOf('price prices wage precio preco preis prix 价格');
const BADS = setOf('bad undesirable ud co2 so2 nox emission waste pollution pollutant npl death complaint');
/** Ratios, traits and earlier results: never an input or output by default. */
const ASIDES = setOf(
  'per ratio efficiency eff theta rank age dummy group type class category cluster lat latitude lon longitude',
);

const SIDE_WORDS = {
  input: /^(inputs?|inp|insumos?|entradas?|intrants?|eingabe)$|^input|投入|输入|入力/,
  output: /^(outputs?|outp|salidas?|saidas?|extrants?|ausgabe)$|^output|产出|産出|输出|出力/,
};
const SIDE_MARKS = { input: setOf('i in x'), output: setOf('o out y') };
const NO_MARK = /^(i$|(in|out) (patient|of )|in (store|house)|x ray|o m\b)/;
const USUAL = {
  input: setOf(`
    labour labor staff employee employment worker personnel workforce manpower headcount fte hour manhour crew driver
    doctor physician nurse teacher faculty professor lecturer instructor researcher teller clerk judge officer librarian
    manager engineer technician agent salary payroll capital asset equity investment equipment machine machinery
    tractor computer vehicle van truck bus boat fleet aircraft crane berth runway gate bed room classroom building land
    area acre acreage hectare space floor floorspace capacity energy fuel coal oil gas diesel water material supply feed
    seed fertiliser fertilizer npk pesticide chemical cow cattle herd livestock inventory stock book cost expense
    expenditure spending budget funding opex capex totex overhead rent depreciation maintenance advertising marketing
    jueces trabajo trabalho personal empleado funcionario gasto costo custo despesa tierra arbeit kapital mitarbeiter kosten
    flache travail effectif cout 员工 劳动 劳动力 资本 面积 成本 能源 従業員`),
  output: setOf(`
    sale revenue income turnover profit earning production produce product prod yield harvest catch crop milk meat rice
    wheat grain timber gdp gva giov added export loan account transaction customer client patient inpatient outpatient
    visit visitor admission discharge surgery treatment consultation birth graduate graduation degree pupil student
    score publication paper citation patent passenger trip cargo freight throughput parcel delivery delivered shipment
    order sold served resolved borrowed circulation guest generation generated satisfaction venta venda ingreso receita
    produccion producao producto produto lucro umsatz ertrag gewinn produktion vente recette 贷款 收入 利润 产量 产值
    销售额 売上`),
};
const SIDES = ['input', 'output'] as const;

/** In lower case and without accents, parted at changes of case too: `FirmID2` gives firm, id and 2. */
export function wordsOf(header: string): string[] {
  const plain = header.slice(0, LONGEST_HEADER).normalize('NFKD').replace(/\p{M}/gu, '');
  return (plain.replace(/(?<=\p{Lu}{2})s\b/gu, 'S').match(WORD) ?? []).map((word) => word.toLowerCase());
}

function hasNoun(nouns: Set<string>, word: string): boolean {
  return [word, word.replace(/s$/, ''), word.replace(/es$/, ''), word.replace(/ies$/, 'y')].some((form) =>
    nouns.has(form),
  );
}

/** Like `firm`, `School name`, `id_banco` or `FMERCODE`. A plural, or `staff no`, counts something. */
export function namesUnits(header: string): boolean {
  const words = wordsOf(header);
  if (words.length === 0) return header === '#';
  const [first, last] = [words[0], words[words.length - 1]];
  const [, stem = ''] = /^(.+?)(id|name|no|nr)$/.exec(last) ?? [];
  if (CODES.has(first) || CODES.has(last) || last.endsWith('code') || ENTITIES.has(stem)) return true;
  return words.every((word) => ENTITIES.has(word) || COUNTERS.has(word));
}

export function namesPeriods(header: string): boolean {
  const words = wordsOf(header).filter((word) => ![CODES, COUNTERS, PERIOD_QUALIFIERS].some((set) => set.has(word)));
  return words.length > 0 && words.every((word) => PERIODS.has(word));
}

export function isPriceWord(word: string): boolean {
  return PRICES.has(word);
}

function mentions(nouns: Set<string>, header: string): boolean {
  const words = wordsOf(header);
  return words.some((word, at) => hasNoun(nouns, word) || nouns.has(word + words[at + 1]));
}

/** Neither an ordinary input nor an ordinary output. */
export function isAside(header: string): boolean {
  return mentions(ASIDES, header) || mentions(BADS, header);
}

/** Waste that is collected or treated is a service, so a word of doing leaves the role open. */
export function namesBad(header: string): boolean {
  const isHandled = wordsOf(header).some((word) => /(?<!weight)ed$|^(cost|staff|treatment|collection)s?$/.test(word));
  return mentions(BADS, header) && !mentions(ASIDES, header) && !isHandled;
}

function onlySide(test: (side: Role) => boolean): Role | null {
  const sides = SIDES.filter(test);
  return sides.length === 1 ? sides[0] : null;
}

/** The side that a header says outright, as `output`, `I1`, `OUT2`, `OP3`, `x_land` and `staff_in` do. */
export function statedSide(header: string): Role | null {
  const words = wordsOf(header);
  const [first, second] = words;
  const isMarked = !NO_MARK.test(words.join(' '));
  const isNumbered = /^\d/.test(second ?? '');
  return (
    onlySide((side) => words.some((word) => SIDE_WORDS[side].test(word))) ??
    onlySide((side) => isMarked && (SIDE_MARKS[side].has(first) || (isNumbered && first === `${side[0]}p`))) ??
    onlySide((side) => isMarked && SIDE_MARKS[side].has(words.at(-1) ?? ''))
  );
}

/** The side on which studies usually put what a header names. The head noun decides: `sales staff`, `cost of sales`. */
export function likelySide(header: string): Role | null {
  const words = wordsOf(header);
  const sides = words.flatMap((word) => onlySide((side) => hasNoun(USUAL[side], word)) ?? []);
  return statedSide(header) ?? sides.at(words.includes('of') ? 0 : -1) ?? null;
}
