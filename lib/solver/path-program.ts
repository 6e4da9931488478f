import type { Diagonal, NormParts } from './norms.ts';
import type { ConeProgram, Start } from './program.ts';
import { square, zeros } from './vectors.ts';
import type { Running } from './webassembly.ts';

const NO_NORM: NormParts = { diagonals: [], coupled: [] };

function even(count: number): number {
  return count + (count % 2);
}

/** The diagonals' squares of (entry × x[1] + offset) sum to one such square and a constant, by Givens rotations. */
function leadOf(diagonals: readonly Diagonal[]): { lead: number; offset: number; rest: number } {
  let [lead, offset, rest] = [0, 0, 0];
  for (const part of diagonals) {
    const entry = part.diagonal[1];
    const length = Math.sqrt(lead * lead + entry * entry);
    const [cosine, sine] = length > 0 ? [lead / length, entry / length] : [1, 0];
    rest += square(cosine * part.offset - sine * offset);
    offset = cosine * offset + sine * part.offset;
    lead = length;
  }
  return { lead, offset, rest };
}

/** A program in the form of kernels/cone-program.ts. */
export class PathProgram {
  readonly rowCount: number;
  readonly coupledCount: number = 0;
  /** The constraints, and an empty one if that makes them even. */
  private readonly height: number;
  private readonly program: ConeProgram;
  private readonly parts: readonly NormParts[];
  private readonly leads: readonly ReturnType<typeof leadOf>[];

  constructor(program: ConeProgram) {
    this.program = program;
    this.rowCount = program.constraints.length;
    this.height = even(this.rowCount);
    this.parts = program.constraints.map(({ norm }) => norm?.parts() ?? NO_NORM);
    this.leads = this.parts.map(({ diagonals }) => leadOf(diagonals));
    for (const { coupled } of this.parts) this.coupledCount += even(coupled.length);
  }

  /** Into a program that has been laid out, with the diagonal parts of the norms multiplied by `scale`. */
  write({ kernels, doubles }: Running, { x, multipliers }: Start, scale = 1): void {
    const { height, parts, leads } = this;
    const { cost, constraints } = this.program;
    const first = kernels.addConeColumn(cost[0], 1) / 8;
    const stride = 3 * height + this.coupledCount;
    for (let j = 1; j < cost.length; j++) kernels.addConeColumn(cost[j], x[j]);
    for (let i = 0, coupledAt = first + 3 * height; i < constraints.length; i++) {
      const { linear, equality } = constraints[i];
      const { diagonals, coupled } = parts[i];
      const { lead, offset, rest } = leads[i];
      kernels.setConstraint(i, equality, multipliers[i], scale * lead, scale * offset, even(coupled.length));
      for (let j = 0; j < cost.length; j++) doubles[first + j * stride + i] = linear[j];
      doubles[first + height + i] = scale * scale * rest;
      for (let d = 0; d < diagonals.length; d++) {
        const { diagonal } = diagonals[d];
        for (let j = 0; j < cost.length; j++) doubles[first + j * stride + height + i] += square(scale * diagonal[j]);
      }
      for (let r = 0; r < coupled.length; r++) {
        for (let j = 0; j < cost.length; j++) doubles[coupledAt + j * stride + r] = coupled[r][j];
      }
      coupledAt += even(coupled.length);
    }
  }

  /** Copies out what the kernel has at an address for each constraint, and then for so many columns. */
  read({ doubles }: Running, address: number, columnCount: number): Start {
    const at = address / 8;
    const multipliers = zeros(this.rowCount);
    const x = zeros(columnCount);
    for (let i = 0; i < multipliers.length; i++) multipliers[i] = doubles[at + i];
    for (let j = 0; j < columnCount; j++) x[j] = doubles[at + this.height + j];
    return { x, multipliers };
  }
}
