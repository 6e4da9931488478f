import { describe, expect, it } from 'vitest';
import type { ResultRow } from '../../lib/study/result.ts';
import { compareRuns } from '../../lib/report/changes.ts';
import { readScores } from '../../lib/report/json.ts';
import { takeSnapshot } from '../../lib/report/snapshot.ts';
import { AWKWARD_NAMES, costRun, numbered, row, runOf, sheetOf, writeToMemory } from './fixtures.ts';

const snapshotOf = (rows: ResultRow[], header = {}) =>
  JSON.parse(JSON.stringify(takeSnapshot(sheetOf(runOf(rows, header)))));
const compare = (before: ResultRow[], after: ResultRow[]) => compareRuns(snapshotOf(before), snapshotOf(after));
const costs = (scores: Record<string, number | string>, measure = 'cost') =>
  Object.entries(scores).map(([unit, score]) => row(unit, 0.05, measure, score));

describe('compareRuns', () => {
  it('lists moves, largest first, and who joined or left the efficient set, matching units by name', () => {
    const changes = compare(costs({ A: 1, B: 0.5, C: 0.7, D: 0.6 }), costs({ E: 0.2, C: 0.7, B: 1, A: 0.9 }));
    const [a, b] = [
      { unit: 'A', alpha: 0.05, measure: 'cost', before: 1, after: 0.9 },
      { unit: 'B', alpha: 0.05, measure: 'cost', before: 0.5, after: 1 },
    ];
    expect(changes).toMatchObject({ moved: [b, a], joined: [b], left: [a], addedUnits: ['E'], removedUnits: ['D'] });
    expect(changes.counts).toEqual({ compared: 3, moved: 2, joined: 1, left: 1, addedUnits: 1, removedUnits: 1 });
  });

  it("does not take another order of a setting's keys for a change", () => {
    const snapshot = snapshotOf(costs({ A: 1 }));
    const changed = (...cvs: object[]) => {
      const [before, after] = cvs.map((cv) => ({ ...snapshot, settings: { ...snapshot.settings, cv } }));
      return compareRuns(before, after).changedSettings;
    };
    expect([changed({ x: 1, y: 2 }, { y: 2, x: 1 }), changed({ x: 1, y: 2 }, { y: 1, x: 2 })]).toEqual([[], ['cv']]);
  });

  it('does not take a unit that lost its slack for one that became efficient', () => {
    const { counts } = compare(costs({ A: 2 }, 'technical-slack'), costs({ A: 0 }, 'technical-slack'));
    expect(counts).toMatchObject({ moved: 1, joined: 0 });
  });

  it('ignores the solver’s own noise', () => {
    const { moved } = compare(costs({ A: 0.5, B: 0.5 }), costs({ A: 0.5000002, B: 0.500002 }));
    expect(moved).toMatchObject([{ unit: 'B' }]);
  });

  it('does not take a failed cell for a unit that left', () => {
    const { counts } = compare(costs({ A: 1, B: 'failed' }), costs({ A: 'failed', B: 1 }));
    expect(counts).toMatchObject({ compared: 0, moved: 0, joined: 0, left: 0 });
  });

  it('does not count a unit as efficient that a reference file cannot score', () => {
    const [before, after] = [0.5, 'infeasible'].map((score) =>
      snapshotOf(costs({ A: score }, 'cost-super'), { reference: { observations: 3 } }),
    );
    expect(compareRuns(before, after).counts).toMatchObject({ moved: 1, joined: 0 });
    expect(compareRuns({ ...after, isAgainstReference: undefined }, after).counts).toMatchObject({ left: 0 });
  });

  it('counts an infeasible super model as efficient', () => {
    const changes = compare(
      costs({ A: 'infeasible', B: 'infeasible', C: 'infeasible' }, 'cost-super'),
      costs({ A: 'infeasible', B: 1.2, C: 0.9 }, 'cost-super'),
    );
    expect(changes.moved.map(({ unit }) => unit)).toEqual(['B', 'C']);
    expect(changes.left).toMatchObject([{ unit: 'C', before: null, after: 0.9 }]);
  });

  it('has no efficient set for a ratio', () => {
    expect(compare(costs({ A: 1 }, 'scale'), costs({ A: 0.5 }, 'scale')).counts).toMatchObject({ moved: 1, left: 0 });
  });

  it('compares what the runs share, and says what else differs', () => {
    const changes = compareRuns(
      snapshotOf([row('A', 0.1, 'cost', 0.9), row('A', 0.5, 'cost', 0.8), row('A', null, 'sbm', 0.4)]),
      snapshotOf([row('A', 0.5, 'cost', 0.8), row('A', null, 'sbm', 0.3)], { dataHash: 'new' }),
    );
    expect(changes).toMatchObject({ dataChanged: true, engineChanged: false, changedSettings: ['alpha'] });
    expect(changes.counts.compared).toBe(2);
    expect(changes.moved).toEqual([{ unit: 'A', alpha: null, measure: 'sbm', before: 0.4, after: 0.3 }]);
  });

  it('counts every move of a large run and lists the largest', () => {
    const names = numbered(25_000);
    const shuffled = (unit: number) => (unit * 7919) % names.length;
    const changes = compare(
      names.map((name) => row(name, 0.05, 'cost', 0.1)),
      names.map((name, unit) => row(name, 0.05, 'cost', 0.2 + shuffled(unit) / 50_000)),
    );
    expect(changes.counts.moved).toBe(25_000);
    expect(changes.moved.map(({ after }) => after)).toEqual(
      Array.from({ length: 5000 }, (_, rank) => 0.2 + (24_999 - rank) / 50_000),
    );
  });

  it('opens a snapshot that was stored in format 1', () => {
    const stored = JSON.parse(`{"formatVersion":1,"engineVersion":"0.1.0","dataHash":"abc123",
      "settings":{"alpha":[0.05],"measures":["cost"],"rts":"crs","sbmRts":"vrs"},"units":["A","B"],
      "columns":[{"measure":"cost","alpha":0.05,"scores":"AAAAAAAA4D8AAAAAAAAAwA=="}]}`);
    expect(compareRuns(stored, snapshotOf(costs({ A: 0.75, B: 1 }))).moved).toMatchObject([{ before: 0.5 }]);
  });
});

describe('readScores', async () => {
  const { files, snapshot } = await writeToMemory(costRun(AWKWARD_NAMES));
  const lines = files['results.json'].toString().split('\n');
  async function* feed(some: string[]) {
    yield* some;
  }

  it('recovers the snapshot from results.json', async () => {
    expect(takeSnapshot(await readScores(feed(lines)))).toEqual(snapshot);
  });

  it('refuses a file that is cut short or of a later format', async () => {
    await expect(readScores(feed(lines.slice(0, 5)))).rejects.toThrow('cut short');
    const later = lines.with(0, lines[0].replace('"formatVersion":1', '"formatVersion":2'));
    await expect(readScores(feed(later))).rejects.toThrow('unknown format');
  });
});
