import type { Dataset } from '../dataset/dataset.ts';
import type { Problem } from '../dataset/errors.ts';
import type { Choices } from '../measures/choices.ts';
import { radialRootOf, type Radial } from '../measures/families/radial.ts';
import { returnsOf } from '../measures/measure.ts';
import { obstacleTo } from '../measures/needs.ts';
import { scopesOf, type Plan } from '../measures/plan.ts';
import { technical } from '../measures/technical.ts';
import { viewOf, type View } from '../measures/view.ts';
import type { Request } from './analysis.ts';

/** A radial measure that an analysis works on, with the returns to scale that the study asks it under. */
export interface Subject {
  readonly radial: Radial;
  readonly rts: Choices['rts'];
}

/** The first radial measure that passes the test, or else the first that one of the measures is made from. */
export function subjectOf({ measures, plan }: Request, test: (radial: Radial) => boolean = () => true): Subject {
  const fitting = measures.filter((measure) => [radialRootOf(measure)].some((root) => root && test(root)));
  const measure = fitting.find(({ parts }) => parts.length === 0) ?? fitting[0] ?? technical;
  return { radial: radialRootOf(measure) as Radial, rts: returnsOf(measure, plan)[0] };
}

/** A measure of the run has been refused already. */
export function obstaclesToSubject({ dataset, measures, plan }: Request, flag: string, subject: Subject): Problem[] {
  const { radial, rts } = subject;
  const obstacle = obstacleTo(radial, dataset, { ...plan, rts });
  if (!obstacle || measures.includes(radial)) return [];
  return [{ reason: `${flag} works on ${radial.name}. ${obstacle.reason}`, fix: obstacle.fix }];
}

export function viewsIn(dataset: Dataset, plan: Plan, { rts }: Subject): (unit: number) => View {
  const scopeAt = scopesOf(dataset, plan, false);
  return (unit) => ({ ...viewOf(scopeAt([]), unit), rts });
}
