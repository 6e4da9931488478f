// What the words of a plain header say of a column that holds no amounts.
import { setOf, wordsOf } from './words.ts';

const CODES = setOf('id code cod codigo identifier 编号 代码');
const NAMES = setOf('name names nombre nome nom');
const COUNTERS = setOf('no nr num number of');
const ENTITIES = setOf(`
  dmu dmus unit obs observation firm company enterprise organisation organization operator utility bank branch office
  agency farm farmer plant factory mill mine school college university department hospital clinic library store shop
  outlet depot warehouse hotel restaurant airport airline port vessel court team club project supplier fund site station
  country nation state province prefecture region county district municipality city town empresa banco
  unidad unidade municipio provincia pais betrieb unternehmen filiale entreprise 单位 地区 省份 城市 名称 企业 银行 医院 学校 agencia sucursal escola escuela 编号 事業体`);
const PERIODS = setOf(`
  year yr fy period time t month quarter qtr week date wave season yeardum jahr ano anio anno annee periodo periode
  mes mois monat trimestre quartal fecha datum jaar rok yıl год 年 年份 年度 时期 时间 月份 季度 연도`);
const PERIOD_QUALIFIERS = setOf('fiscal financial calendar academic reporting survey dum');
const PRICES = setOf('price prices wage precio preco preis prix prezzo salario lohn цена 价格 单价 価格 単価');

/** Like `firm`, `School name`, `id_banco` or `FMERCODE`. A plural, or `staff no`, counts something. */
export function namesUnits(header: string): boolean {
  const words = wordsOf(header);
  if (words.length === 0) return header === '#';
  const [first, last] = [words[0], words[words.length - 1]];
  const [, stem = ''] = /^(.+?)(id|name|no|nr)$/.exec(last) ?? [];
  if ([first, last].some((word) => CODES.has(word) || NAMES.has(word)) || last.endsWith('code') || ENTITIES.has(stem))
    return true;
  return words.every((word) => ENTITIES.has(word) || COUNTERS.has(word));
}

/** Like `Sort code` or `BranchID`. */
export function namesCodes(header: string): boolean {
  return wordsOf(header).some((word) => CODES.has(word) || word.endsWith('code') || /^(no|nr|number)$/.test(word));
}

export function namesPeriods(header: string): boolean {
  const words = wordsOf(header).filter(
    (word) => ![CODES, NAMES, COUNTERS, PERIOD_QUALIFIERS].some((set) => set.has(word)),
  );
  return words.length > 0 && words.every((word) => PERIODS.has(word));
}

export function isPriceWord(word: string): boolean {
  return PRICES.has(word) || /(preis|价格|单价|価格|単価)$/.test(word);
}
