import type { Dataset } from '../dataset/dataset.ts';
import type { Problem } from '../dataset/errors.ts';
import type { Choices } from '../measures/choices.ts';
import { radialRootOf, type Radial } from '../measures/families/radial.ts';
import { returnsOf, type Measure } from '../measures/measure.ts';
import { obstacleTo } from '../measures/needs.ts';
import { scopesOf, type Plan } from '../measures/plan.ts';
import { technical } from '../measures/technical.ts';
import { viewOf, type View } from '../measures/view.ts';
import type { Request } from './analysis.ts';

/** A radial measure that an analysis works on, with the returns to scale that the study asks it under. */
export interface Subject {
  readonly radial: Radial;
  /** The radial measure's, or that of its form with these returns to scale. */
  readonly name: string;
  readonly rts: Choices['rts'];
}

function asSubject(measure: Measure, plan: Plan): Subject {
  const radial = radialRootOf(measure) as Radial;
  const { name } = 'orientation' in measure && !measure.suffix ? measure : radial;
  return { radial, name, rts: returnsOf(measure, plan)[0] };
}

/** The first radial measure that passes the test, or else the first that one of the measures is made from. */
export function subjectOf({ measures, plan }: Request, test: (radial: Radial) => boolean = () => true): Subject {
  const fitting = measures.filter((measure) => [radialRootOf(measure)].some((root) => root && test(root)));
  return asSubject(fitting.find(({ parts }) => parts.length === 0) ?? fitting[0] ?? technical, plan);
}

/** Each radial model whose scores the run gives at a risk level, once. With none, the one that `subjectOf` falls back on. */
export function subjectsOf(request: Request): Subject[] {
  const subjects = request.measures
    .filter((measure) => measure.hasAlpha && ['level', 'super'].includes(measure.form) && radialRootOf(measure))
    .map((measure) => asSubject(measure, request.plan));
  const distinct = subjects.filter(
    (one) => one === subjects.find(({ radial, rts }) => radial === one.radial && rts === one.rts),
  );
  return distinct.length > 0 ? distinct : [subjectOf(request)];
}

/** A measure of the run has been refused already. */
export function obstaclesToSubject({ dataset, measures, plan }: Request, flag: string, subject: Subject): Problem[] {
  const { radial, rts } = subject;
  const obstacle = obstacleTo(radial, dataset, { ...plan, rts });
  if (!obstacle || measures.includes(radial)) return [];
  return [{ reason: `${flag} works on ${radial.name}. ${obstacle.reason}`, fix: obstacle.fix }];
}

export function viewsIn(dataset: Dataset, plan: Plan, { rts }: Pick<Subject, 'rts'>): (unit: number) => View {
  const scopeAt = scopesOf(dataset, plan, false);
  return (unit) => ({ ...viewOf(scopeAt([]), unit), rts });
}
