import { expect, it } from 'vitest';
import type { Settings } from '../../lib/study/settings.ts';
import { commandLine } from '../../lib/workbench/choices/command-line.ts';
import { Roles } from '../../lib/workbench/choices/roles.ts';
import { OUTSIDE, withOneLess, withPlace } from '../../lib/workbench/choices/stages.ts';

const HEADERS = ['bank', 'staff', 'rent', 'deposits', 'loans'];
const NETWORK: Settings = { stage: ['funding=staff,rent:deposits', 'deposits:loans'] };
const roles = new Roles(HEADERS, NETWORK);

it('takes the roles from stages that a settings file gives', () => {
  expect([1, 2, 3, 4].map((position) => roles.of(position))).toEqual(['input', 'input', 'output', 'output']);
});

it('makes an input of a link that no stage makes any more', () => {
  const deposits = roles.variables.find(({ name }) => name === 'deposits')!;
  expect(withPlace(roles, NETWORK, deposits, 'makes', OUTSIDE)).toMatchObject({
    inputs: ['staff', 'rent', 'deposits'],
    outputs: ['loans'],
    stage: ['funding=staff,rent:', 'deposits:loans'],
  });
});

it('takes a column out of its stage when it loses its role, or is gone from a new file', () => {
  const stage = ['funding=staff:deposits', 'deposits:loans'];
  expect(roles.assign(2, 'none').stage).toEqual(stage);
  expect(roles.carriedTo(HEADERS.toSpliced(2, 1)).stage).toEqual(stage);
  expect(withOneLess(NETWORK).stage).toBeUndefined();
});

it('spells the stages in the command', () => {
  const job = { files: { data: { name: 'banks.csv' } }, settings: NETWORK } as Parameters<typeof commandLine>[0];
  expect(commandLine(job)).toMatch(/--stage .funding=staff,rent:deposits; deposits:loans. /);
});
