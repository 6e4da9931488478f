/** Items sorted by group: group `g` owns `members` from `starts[g]` up to `starts[g + 1]`, in their first order. */
export interface Grouping {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** A counting sort. `groupOf` has each item's group. */
export function groupBy(groupOf: Int32Array, groupCount: number): Grouping {
  const starts = new Int32Array(groupCount + 1);
  for (let item = 0; item < groupOf.length; item++) starts[groupOf[item] + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const members = new Int32Array(groupOf.length);
  for (let item = 0; item < groupOf.length; item++) members[next[groupOf[item]]++] = item;
  return { starts, members };
}

export function membersOf({ starts, members }: Grouping, group: number): Int32Array {
  return members.subarray(starts[group], starts[group + 1]);
}
