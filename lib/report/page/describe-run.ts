import { yearsOfPeriods } from '../../dataset/calendar/years.ts';
import type { Digest } from '../evidence/digest.ts';
import type { ScoreSheet } from '../score-sheet.ts';
import { sidesOf } from '../sides.ts';
import type { Classes, Observation, PageData } from './data.ts';
import { frontierTermsOf } from './frontier/describe-frontier.ts';

function classesOf(names: readonly string[], labels: readonly (string | undefined)[]): Classes {
  const positions = new Map<string | undefined, number>(names.map((name, position) => [name, position]));
  return { names, of: labels.map((label) => positions.get(label) ?? -1) };
}

/** All that the page knows of the catalogue and the header, so that its script needs neither. */
export function describeRun(
  { header, units }: ScoreSheet,
  { measures, levels }: Digest,
  peers: readonly Observation[],
): PageData {
  const { settings, variables, periods, groups, calibration } = header;
  return {
    units: units.map(({ unit }) => unit),
    periods:
      periods &&
      classesOf(
        periods,
        units.map(({ period }) => period),
      ),
    years: periods && yearsOfPeriods(periods),
    groups:
      groups &&
      classesOf(
        groups,
        units.map(({ group }) => group),
      ),
    variables: variables.map(({ name, role, kind }) => ({ name, role, kind })),
    measures,
    asked: settings.measures,
    levels: levels.toSorted((a, b) => Number(a.alpha) - Number(b.alpha)),
    firstAlpha: levels[0].alpha,
    calibrated: calibration !== undefined,
    totals: Object.fromEntries(
      sidesOf(settings.measures).map(({ overall }) => [overall, units.map(({ totals }) => totals[overall] ?? null)]),
    ),
    peers,
    peersAreReference: header.reference !== undefined,
    frontier: frontierTermsOf(header),
  };
}
