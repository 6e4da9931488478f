import type { Cell } from '../../analyses/tables.ts';
import { absenceOf, INFEASIBLE, isScore, tellsWhoIsEfficient } from '../../measures/score.ts';
import { collect } from '../../dataset/collect.ts';
import type { Evidence, ReportedMeasure } from '../../questions/findings/evidence.ts';
import { figureOf } from '../../questions/findings/figures.ts';
import { outliersOf, ranked } from '../../questions/findings/finding.ts';
import { efficientLabel, levelFor } from '../../questions/findings/levels.ts';
import { ranksOf } from '../../statistics/ranks.ts';
import type { ResultRow } from '../../study/result.ts';
import type { Digest } from '../evidence/digest.ts';
import { type Amount, amountsOf, ownGainOf } from '../evidence/gains.ts';
import { unitGainsOf } from '../findings.ts';
import type { ScoreSheet, UnitScores } from '../score-sheet.ts';
import { sidesOf } from '../sides.ts';
import type { Style } from './parts.ts';

/** The sheet of targets has the rest. */
const MOST_AMOUNTS = 8;

const SIZES = { increasing: 'Too small', constant: 'Best size', decreasing: 'Too large' };

type Column = readonly [heading: string, cellOf: (unit: UnitScores) => Cell | undefined, style?: Style];

/** Within each period. Ties share the better rank, and an outlier or a unit without a score has none. */
function leagueRanks(evidence: Evidence, periods: readonly (readonly UnitScores[])[]): Map<UnitScores, number> {
  const ranks = new Map<UnitScores, number>();
  const [outliers, [lead]] = [outliersOf(evidence), evidence.measures];
  for (const all of periods) {
    const order = ranked(
      evidence,
      lead,
      all.filter((unit) => !outliers.has(unit)),
    );
    const places = ranksOf(order.map(({ score }) => (lead.better === 'higher' ? score : -score)));
    order.forEach(({ unit }, at) => ranks.set(unit, places[at]));
  }
  return ranks;
}

function verdictColumn(evidence: Evidence): Column {
  const {
    measures: [lead],
    level,
    observations,
  } = evidence;
  const standing = evidence.standingOn(lead.name, observations);
  const [efficient, incomparable, outliers] = [
    new Set(standing.efficient),
    new Set(standing.incomparable),
    outliersOf(evidence),
  ];
  const verdictOf = (unit: UnitScores): Cell => {
    if (outliers.has(unit)) return 'Outlier';
    if (incomparable.has(unit)) return 'Not comparable';
    if (efficient.has(unit)) return efficientLabel(levelFor(lead, level));
    return isScore(evidence.scoreOf(unit, lead.name)) ? 'Falls short' : null;
  };
  return ['Standing', verdictOf];
}

function scoreColumns(evidence: Evidence, measure: ReportedMeasure): Column[] {
  const extrasOf = (unit: UnitScores): ReturnType<Evidence['extrasOf']> => evidence.extrasOf(unit, measure.name);
  const scoreOf = (unit: UnitScores): Cell => {
    const score = evidence.scoreOf(unit, measure.name);
    return isScore(score) ? score : score === INFEASIBLE ? figureOf(measure, score) : absenceOf(score) || null;
  };
  const some = evidence.observations.map(extrasOf).find(({ interval, returns }) => interval ?? returns);
  const style = measure.form === 'rank' ? undefined : 'score';
  // A confidence promises nothing of an index.
  const phrase =
    measure.form === 'change' && evidence.level.confidences.length > 0 ? '' : levelFor(measure, evidence.level).phrase;
  const ends = ['from', 'to'].map((end, k): Column => [
    `${measure.label}: 95% ${end}`,
    (unit) => extrasOf(unit).interval?.[k],
    style,
  ]);
  const size: Column = ['Size', (unit) => SIZES[extrasOf(unit).returns as keyof typeof SIZES]];
  return [
    [`${measure.label}${phrase}`, scoreOf, style],
    ...(some?.interval ? ends : []),
    ...(some?.returns ? [size] : []),
  ];
}

/** Every observation at the report's first level: the latest period first, and in each the best first. */
export class League {
  readonly #sheet: ScoreSheet;
  readonly #digest: Digest;
  readonly #amounts: readonly Amount[];
  /** For each amount, by the observation's position. */
  readonly #gains: number[][];

  constructor(sheet: ScoreSheet, digest: Digest) {
    this.#sheet = sheet;
    this.#digest = digest;
    this.#amounts = amountsOf(digest.measures[0], sheet.header).slice(0, MOST_AMOUNTS);
    this.#gains = this.#amounts.map(() => []);
  }

  add(rows: readonly ResultRow[]): void {
    const [[lead], [{ alpha }]] = [this.#digest.measures, this.#digest.levels];
    const row = rows.find((one) => one.measure === lead.name && (one.alpha ?? alpha) === alpha);
    this.#amounts.forEach((amount, k) => this.#gains[k].push((row && ownGainOf(row, amount, rows)?.amount) ?? NaN));
  }

  table(evidence: Evidence): { columns: string[]; styles: (Style | undefined)[]; lines: Iterable<Cell[]> } {
    const { periods, groups } = this.#sheet.header;
    const byPeriod = collect(this.#sheet.units, ({ period }) => period);
    const classes = (periods ?? [undefined]).toReversed().map((period) => byPeriod.get(period) ?? []);
    const ranks = leagueRanks(evidence, classes);
    const all: (Column | false | undefined)[] = [
      ['Unit', ({ unit }) => unit],
      periods && ['Period', ({ period }) => period],
      groups && ['Group', ({ group }) => group],
      ['Rank', (unit) => ranks.get(unit)],
      tellsWhoIsEfficient(evidence.measures[0]) && verdictColumn(evidence),
      ...evidence.measures.flatMap((measure) => scoreColumns(evidence, measure)),
      ...this.#gainColumns(evidence),
    ];
    const columns = all.filter((column) => !!column);
    const rankOf = (unit: UnitScores): number => ranks.get(unit) ?? ranks.size + 1;
    function* lines(): Generator<Cell[]> {
      for (const units of classes)
        for (const unit of units.toSorted((a, b) => rankOf(a) - rankOf(b)))
          yield columns.map(([, cellOf]) => cellOf(unit) ?? null);
    }
    return {
      columns: columns.map(([heading]) => heading),
      styles: columns.map(([, , style]) => style),
      lines: lines(),
    };
  }

  #gainColumns({ level }: Evidence): Column[] {
    const sheet = this.#sheet;
    const positions = new Map(sheet.units.map((unit, position) => [unit, position]));
    const money = sidesOf(sheet.header.settings.measures).map((side): Column => [
      side.gainName,
      (unit) => unitGainsOf(sheet, side, level.alpha, [unit]).at(0)?.amount,
      'amount',
    ]);
    const amounts = this.#amounts.map(({ name, way }, k): Column => [
      `Could ${way} ${name} by`,
      (unit) => this.#gains[k][positions.get(unit) ?? -1],
      'amount',
    ]);
    return [...money, ...amounts];
  }
}
