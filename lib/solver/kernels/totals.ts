import { Doubles, Integers } from './arrays';

const BLOCK = 8;

/**
 * Adds each unit's weighted means to its total, lists the units whose total is then below the limit or NaN, and returns
 * their count. The means lie in blocks of eight units, variable after variable, and `from` starts a block. If
 * `stretchedCount` is not 0, the weighted means of so many variables multiply the total instead. With no list, and a
 * limit of NaN, it only adds to every total.
 */
export function addMeans(
  means: Doubles,
  totals: Doubles,
  list: Integers | null,
  weights: Doubles,
  variableCount: i32,
  stretchedCount: i32,
  from: i32,
  to: i32,
  limit: f64,
): i32 {
  const limits = f64x2.splat(limit);
  let found = 0;
  let block = means.from(from * variableCount);
  for (let first = from; first < to; first += BLOCK) {
    const own = totals.from(first);
    // Four pairs, which stay in registers.
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let v = 0; v < variableCount; v++) {
      const weight = f64x2.splat(weights[v]);
      a = f64x2.add(a, f64x2.mul(weight, block.pair(0)));
      b = f64x2.add(b, f64x2.mul(weight, block.pair(2)));
      c = f64x2.add(c, f64x2.mul(weight, block.pair(4)));
      d = f64x2.add(d, f64x2.mul(weight, block.pair(6)));
      block = block.from(BLOCK);
      if (v + 1 !== stretchedCount) continue;
      a = f64x2.mul(a, own.pair(0));
      b = f64x2.mul(b, own.pair(2));
      c = f64x2.mul(c, own.pair(4));
      d = f64x2.mul(d, own.pair(6));
    }
    if (stretchedCount === 0) {
      a = f64x2.add(a, own.pair(0));
      b = f64x2.add(b, own.pair(2));
      c = f64x2.add(c, own.pair(4));
      d = f64x2.add(d, own.pair(6));
    }
    // Nearly every block is wholly above the limit, and then not even its totals are wanted.
    const firstHalf = v128.and(f64x2.ge(a, limits), f64x2.ge(b, limits));
    const secondHalf = v128.and(f64x2.ge(c, limits), f64x2.ge(d, limits));
    if (i64x2.all_true(v128.and(firstHalf, secondHalf))) continue;
    own.setPair(0, a);
    own.setPair(2, b);
    own.setPair(4, c);
    own.setPair(6, d);
    if (list === null) continue;
    for (let unit = first; unit < min(first + BLOCK, to); unit++) if (!(totals[unit] >= limit)) list[found++] = unit;
  }
  return found;
}
