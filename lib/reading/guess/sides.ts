// What the words of a plain header say of its column's side. A wrong side is worse than none.
import type { Role } from '../../dataset/dataset.ts';
import { hasNoun, mentions, setOf, wordsOf } from './words.ts';

const SIDES = ['input', 'output'] as const;
const SIDE_WORDS = {
  input: /^(inp|insumos?|entradas?|intrants?|eingabe|girdi(ler)?|naklady?|вход(ы)?)$|^input|投入|输入|輸入|入力|투입/,
  output:
    /^(outp|salidas?|saidas?|extrants?|ausgabe|c[ıi]kt[ıi](lar)?|выход(ы)?|выпуск)$|^output|[产産產]出|输出|出力|산출/,
};
const SIDE_MARKS = { input: setOf('i in x'), output: setOf('o out y') };
const NO_MARK =
  /^(i$|(in|out) (patient|of )|in (store|house)|x ray|o m\b|[xy] coord)|(drop|check|walk|stock) (in|out)$/;

const BADS = setOf(`
  bad undesirable undesired unwanted ud co2 so2 nox ghg emission waste wastewater pollution pollutant npl nonperforming
  death complaint indesejavel indesejaveis indesejado indesejada naodesejado naodesejavel indeseable indeseado nodeseado
  nodeseable indesirable indesiderato indesiderati indesiderabile unerwunscht unerwunschte unerwunschter istenmeyen
  emissao emissoes emision emissionen emissioni нежелательный нежелательные выбросы`);
const BAD_PARTS = /非期望|不期望|非合意|非意欲|坏产出|不良|排放|排出量|废[水气物]|污染|望ましくない|유해|비소망|배출/;
/** Less of these is better, but studies take them as inputs, as bads or not at all. */
const ADVERSE = setOf(`
  loss lost overdue default defaulted impaired impairment provision arrears doubtful delay delayed late waiting defect
  defective reject rejected accident injury error failure failed fault outage interruption mortality readmission
  infection dropout cancelled canceled churn leakage absence absent sick negative non not un no nao perda perdida perte
  verlust verluste inadimplencia`);
/** Ratios, traits and earlier results: never an input or output by default. */
const ASIDES = setOf(`
  per por pro ratio rate share percent percentage pct margin growth change efficiency eff theta rank age dummy group type
  class category cluster lat latitude lon longitude target earningasset taxa tasa taux quote`);
const ASIDE_PARTS = /[%率]|人均|占比|损失|亏损|逾期|流失|\p{L}{2} ?\/ ?\p{L}{2}/u;

const USUAL = {
  input: setOf(`
    labour labor staff employee employment worker personnel workforce manpower headcount fte manhour crew driver
    doctor physician nurse teacher faculty professor lecturer instructor researcher teller clerk judge officer librarian
    manager engineer technician agent salary payroll capital asset equity investment equipment machine machinery
    tractor computer vehicle van truck bus boat fleet aircraft crane berth runway gate bed room classroom building land
    area acre acreage hectare space floor floorspace capacity fuel diesel material feed seed fertiliser fertilizer npk
    pesticide chemical cow cattle herd livestock inventory book cost expense expenditure spending budget funding opex
    capex totex overhead rent depreciation maintenance advertising marketing
    jueces trabajo trabalho personal pessoal empleado empregado trabajador funcionario medico enfermeiro docente leito
    cama activo ativo gasto costo coste custo despesa tierra terra arbeit kapital mitarbeiter beschaftigte betten
    flache travail effectif salarie cout lavoro capitale dipendenti addetti costi труд капитал персонал затраты`),
  output: setOf(`
    sale revenue income turnover profit earning production produce product prod yield harvest catch crop milk meat rice
    wheat grain timber gdp gva giov export loan account transaction customer client patient inpatient outpatient
    visit visitor admission discharge surgery treatment consultation birth graduate graduation degree pupil student
    score publication paper citation patent passenger trip cargo freight throughput parcel delivery shipment
    order circulation guest generation satisfaction venta venda ingreso receita faturamento pib
    produccion producao producto produto lucro umsatz ertrag gewinn produktion vente recette ricavi fatturato vendite
    produzione выручка прибыль`),
};
/** For languages that join their words, and put the head noun last. */
const USUAL_ENDINGS = {
  input:
    /(kosten|aufwand|(员工|职工|人员|从业人数|劳动力?|资本|资本存量|资产|投资|床位|面积|成本|费用|支出|消费量|消耗|従業員|職員|資本|費用|인력|자본|비용)(人?数|总?[额量])?)$/,
  output: /(erlose?|(贷款|收入|利润|产量|产值|总值|增加值|销售额|売上高?|収益|매출액?)(总?额|余额)?)$/,
};
/** One firm uses these, and another sells them. Only beside labour and capital are they plainly used. */
const UTILITIES = setOf('energy electricity power heat water gas oil coal energia energie 能源');
/** As the last word, these give the side of whatever stands before them. */
const DEEDS = {
  input: setOf('use used usage consumed consumption employed worked'),
  output: setOf('added sold served delivered distributed produced generated treated resolved borrowed carried'),
};
/** Words that leave a header's meaning as it is. */
const NEUTRAL = setOf(`
  total totale totales gesamt number numero nombre anzahl num nr n count amount quantity qty q volume value sum annual
  yearly average avg mean net gross real hour stock size usd eur gbp k m mn bn million thousand kg t ton tonne ha km kwh
  mwh gwh`);
/** An output with any other word before it may be a bad one, like `unpaid loans`. */
const HARMLESS = setOf(`
  in out new operating interest noninterest fee other retail online research test exam industrial agricultural bruto bruta
  liquido liquida neto neta operacional`);
const OF = setOf('of de da do des del di du com en');

export function isAside(header: string): boolean {
  // `No. of beds` counts them, and `no shows` is another matter.
  const text = header.replace(/\bno(\.| of\b|$)|non[- ]?(?=interest|current|medical|academic|teaching)/gi, '');
  return (
    [ASIDES, ADVERSE].some((nouns) => mentions(nouns, text)) ||
    ASIDE_PARTS.test(withoutBrackets(text)) ||
    mentionsBad(text)
  );
}

function mentionsBad(header: string): boolean {
  return mentions(BADS, header) || BAD_PARTS.test(header);
}

/** Waste that is collected or treated is a service, so a word of doing leaves the role open. */
export function namesBad(header: string): boolean {
  const isHandled =
    /[处治]理|利用|率/.test(header) ||
    wordsOf(header).some((word) =>
      /(?<!weight|undesir|unwant|generat|emitt)ed$|^(cost|staff|treatment|collection)s?$/.test(word),
    );
  return mentionsBad(header) && !mentions(ASIDES, header) && !isHandled && statedSide(header) !== 'input';
}

/** Brackets hold the unit of measurement. */
function withoutBrackets(header: string): string {
  return header.replace(/[(（[][^()（）[\]]*[)）\]]/g, ' ').trim();
}

function onlySide(test: (side: Role) => boolean): Role | null {
  const sides = SIDES.filter(test);
  return sides.length === 1 ? sides[0] : null;
}

/** The side that a header says outright, as `output`, `I1`, `OUT2`, `OP3`, `x_land` and `staff_in` do. */
export function statedSide(header: string): Role | null {
  const bare = withoutBrackets(header);
  const words = wordsOf(bare);
  const [first, second] = words;
  const isNumbered = /^\d/.test(second ?? '');
  // In `Out sick` and `Cash in`, the mark is a word.
  const isMarked = !NO_MARK.test(words.join(' ')) && (isNumbered || !bare.includes(' '));
  return (
    onlySide((side) => wordsOf(header).some((word) => SIDE_WORDS[side].test(word))) ??
    onlySide((side) => isMarked && (SIDE_MARKS[side].has(first) || (isNumbered && first === `${side[0]}p`))) ??
    onlySide((side) => isMarked && SIDE_MARKS[side].has(words.at(-1) ?? ''))
  );
}

function sideOfWord(word: string): Role | null {
  return onlySide((side) => hasNoun(USUAL[side], word) || USUAL_ENDINGS[side].test(word));
}

/** Whether a header has any word for an input or an output, and so heads no names. */
export function namesAmount(header: string): boolean {
  const isAmount = (word: string): boolean => sideOfWord(word) !== null || UTILITIES.has(word) || /^hours?$/.test(word);
  return statedSide(header) !== null || wordsOf(header).some(isAmount);
}

export function namesUtility(header: string): boolean {
  const nouns = wordsOf(withoutBrackets(header)).filter((word) => !hasNoun(NEUTRAL, word));
  return nouns.length === 1 && UTILITIES.has(nouns[0]);
}

/**
 * The side on which studies usually put what a header names. An input is told by its head noun, as in `sales staff` and
 * `cost of sales`. An output needs all its words to be known.
 */
export function likelySide(header: string): Role | null {
  const words = wordsOf(withoutBrackets(header)).filter((word) => !hasNoun(NEUTRAL, word) && !/^(\d+|no)$/.test(word));
  const nouns = words.filter((word) => !OF.has(word));
  const head = words.find((word, at) => !OF.has(word) && OF.has(words[at + 1])) ?? nouns.at(-1) ?? '';
  const isRelative = nouns.some((word) => /^(on|to|from)$/.test(word) || DEEDS.output.has(word));
  const isOutput = (word: string): boolean => sideOfWord(word) === 'output';
  const usual = {
    input: sideOfWord(head) === 'input' && !isRelative,
    output: nouns.some(isOutput) && nouns.every((word) => isOutput(word) || HARMLESS.has(word)),
  };
  return statedSide(header) ?? onlySide((side) => DEEDS[side].has(head)) ?? onlySide((side) => usual[side]);
}
