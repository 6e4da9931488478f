// The flat cuts through the space of all amounts that hold a unit and its radial target.
import type { Role } from '../../../dataset/dataset.ts';
import type { ReturnsToScale } from '../../../engine/returns-to-scale.ts';
import type { PageData } from '../data.ts';

/** One for each variable. */
export type Amounts = readonly number[];
export type Point = readonly [across: number, up: number];

/** One variable in its own unit, or several in the unit's own mix, as a percentage of what it has. */
export interface Axis {
  readonly title: string;
  readonly role: Role;
  readonly variables: readonly number[];
}

/** Whatever is on neither axis stays as the unit has it. */
export interface Plane {
  readonly name: string;
  readonly axes: readonly [Axis, Axis];
  /** Whether every unit has a place in it. */
  readonly isExact: boolean;
  /** The variable that all amounts are divided by, which constant returns allow. */
  readonly per?: number;
}

const PERCENT = 100;
export const ROLES: readonly Role[] = ['input', 'output'];

/** The most telling first. A measure that scales one side gets that side's planes, since only they hold its target. */
export function planesOf(variables: PageData['variables'], rts: ReturnsToScale, orientation?: Role): Plane[] {
  const freeOn = (side: Role): number[] => variables.flatMap(({ role, kind }, v) => (role === side && !kind ? v : []));
  const [inputs, outputs] = ROLES.map(freeOn);
  const planeOf = (across: number[], up: number[], isExact: boolean, per?: number): Plane => {
    const [x, y] = [across, up].map((members) => {
      const { name, role } = variables[members[0]];
      if (members.length === 1)
        return {
          name,
          role,
          variables: members,
          title: per === undefined ? name : `${name} per ${variables[per].name}`,
        };
      const group = `${members.length < freeOn(role).length ? 'the other' : 'the'} ${role}s`;
      return { name: group, role, variables: members, title: `All ${group}, as % of the unit’s own` };
    });
    return { name: `${y.name} against ${x.name}`, axes: [x, y], isExact, per };
  };

  const hasBothSides = inputs.length > 0 && outputs.length > 0;
  if (hasBothSides && variables.length === 2) return [planeOf(inputs, outputs, true)];
  if (hasBothSides && rts === 'crs' && variables.length === 3 && inputs.length + outputs.length === 3) {
    const [pair, [lone]] = inputs.length === 2 ? [inputs, outputs] : [outputs, inputs];
    return [planeOf([pair[0]], [pair[1]], true, lone)];
  }
  const mixes = (orientation ? [orientation] : ROLES).map(freeOn).flatMap((side) => {
    const singled = side.length > 2 ? side : side.slice(0, -1);
    return singled.map((one) =>
      planeOf(
        [one],
        side.filter((other) => other !== one),
        false,
      ),
    );
  });
  return hasBothSides ? [...mixes, planeOf(inputs, outputs, false)] : mixes;
}

/** The place of the unit that the plane goes through, or in an exact plane, of any amounts. */
export function placeOf({ axes, per }: Plane, amounts: Amounts): Point {
  const divisor = per === undefined ? 1 : amounts[per];
  const [across, up] = axes.map(({ variables }) => (variables.length > 1 ? PERCENT : amounts[variables[0]] / divisor));
  return [across, up];
}

/** How much of one of its variables a step of 1 along an axis adds. */
export function stepOf({ per }: Plane, { variables }: Axis, own: Amounts, variable: number): number {
  if (variables.length > 1) return own[variable] / PERCENT;
  return per === undefined ? 1 : own[per];
}

/** Where a radial score puts the unit. */
export function radialPlace(plane: Plane, own: Amounts, orientation: Role, score: number): Point {
  const [across, up] = placeOf(plane, own).map((value, k) => {
    const { role } = plane.axes[k];
    if (role !== orientation && plane.per === undefined) return value;
    return role === 'input' ? value * score : value / score;
  });
  return [across, up];
}
