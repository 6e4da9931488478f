/**
 * The periods as the file has them. `runs` holds each unit's, row by row. The first unit may lack the first period, so
 * a period waits for all that stand before it in any unit's rows. Where the units disagree, the first to appear wins.
 */
export function inOrderOfFile(names: readonly string[], runs: Iterable<readonly string[]>): string[] {
  const earlier = new Map(names.map((name) => [name, new Set<string>()]));
  for (const run of runs) run.slice(1).forEach((name, at) => earlier.get(name)?.add(run[at]));
  const ordered = new Set<string>();
  const waiting = new Set<string>();
  const stack = names.toReversed();
  for (let name = stack.pop(); name !== undefined; name = stack.pop()) {
    if (ordered.has(name)) continue;
    const before = [...(earlier.get(name) ?? [])].filter((other) => !ordered.has(other));
    if (before.some((other) => waiting.has(other))) return [...names];
    if (before.length === 0) ordered.add(name);
    else for (const next of [name, ...before.reverse()]) stack.push(next);
    if (before.length === 0) waiting.delete(name);
    else waiting.add(name);
  }
  return [...ordered];
}
