import { oneOf } from '../../dataset/setting-kinds.ts';
import type { Declarations } from '../../dataset/setting.ts';

export const FITTED_SETTINGS = {
  fitRts: {
    ...oneOf('the returns to scale of a fitted frontier', { vrs: 'Estimated (vrs)', crs: 'Constant (crs)' }),
    topic: 'fitted',
    label: 'Returns to scale of a fit',
    help: 'Of SFA and StoNED: estimated from the data, or constant.',
    default: 'vrs',
  },
  form: {
    ...oneOf("the form of SFA's frontier", { 'cobb-douglas': 'Cobb–Douglas', translog: 'Translog' }),
    topic: 'fitted',
    label: 'Form of the frontier',
    help: 'Of SFA: linear in the logarithms, or with every square and product too.',
    default: 'cobb-douglas',
  },
  inefficiency: {
    ...oneOf('the distribution of inefficiency', {
      'half-normal': 'Half-normal',
      exponential: 'Exponential',
      'truncated-normal': 'Truncated normal',
    }),
    topic: 'fitted',
    label: 'Distribution of inefficiency',
    help: 'Of SFA. With circumstances it is a truncated normal, whose mean they shift.',
    default: 'half-normal',
  },
  persistence: {
    ...oneOf('how inefficiency lasts over time', {
      none: 'New in each period (none)',
      constant: 'The same in all periods (constant)',
      decay: 'Changing at one rate for all (decay)',
    }),
    topic: 'fitted',
    label: 'Inefficiency over time',
    help: 'Of SFA in a panel: whether a unit keeps its inefficiency from period to period.',
    default: 'none',
  },
} satisfies Declarations;
