import { slacksBased, superSbmOf } from './families/tone.ts';
import type { Side } from './measure.ts';

const ALL: readonly Side[] = ['input', 'output', 'bad'];

export const sbm = slacksBased(
  {
    name: 'sbm',
    title: 'Slacks-based measure',
    label: 'Slacks-based',
    meaning: 'one ratio for the slack in every input and output, on the means',
  },
  ALL,
);

export const sbmInput = slacksBased(
  {
    name: 'sbm-input',
    title: 'Slacks-based measure (inputs)',
    label: 'Slacks-based (input)',
    meaning: 'the mean share of each input that would do, on the means',
  },
  ['input'],
);

export const sbmOutput = slacksBased(
  {
    name: 'sbm-output',
    title: 'Slacks-based measure (outputs)',
    label: 'Slacks-based (output)',
    meaning: 'one over the mean factor by which each output could improve, on the means',
  },
  ['output', 'bad'],
);

export const chanceSbm = slacksBased(
  {
    name: 'chance-sbm',
    title: 'Chance-constrained slacks-based measure',
    label: 'Slacks-based (chance)',
    meaning: 'sbm with a risk margin on every variable',
  },
  ALL,
  true,
);

export const sbmSuper = superSbmOf(sbm, 'Slacks-based super-efficiency');
export const sbmInputSuper = superSbmOf(sbmInput, 'Slacks-based super-efficiency (inputs)');
export const sbmOutputSuper = superSbmOf(sbmOutput, 'Slacks-based super-efficiency (outputs)');
