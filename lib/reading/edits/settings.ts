import { LIMITS } from '../../dataset/limits.ts';
import { UNIT_NAMES } from '../../dataset/setting-kinds.ts';
import type { Declarations, ValuesOf } from '../../dataset/setting.ts';

export const CORRECTION = /^(.+\/.+)=([^=]*)$/s;

/** Changes to the data that leave its file as it is. */
export const EDIT_SETTINGS = {
  correct: {
    ...UNIT_NAMES,
    topic: 'reading',
    label: 'Corrected cells',
    help: 'Each as unit/column=value: Ash/staff=12, Ash/2021/staff=12 or row 7/staff=12. They are listed.',
    expects: `up to ${LIMITS.listed} corrections, each as unit/column=value, such as Ash/staff=12`,
    schema: (z) => z.array(z.string().max(LIMITS.lineLength).regex(CORRECTION)).min(1).max(LIMITS.listed),
  },
  omit: {
    ...UNIT_NAMES,
    topic: 'reading',
    label: 'Units left out',
    help: 'Neither scored nor anybody’s peers: Ash, Ash/2021 or row 7. They are listed.',
    expects: 'the units to leave out, each as its name, as name/period, or as a row such as "row 7"',
  },
} satisfies Declarations;

export type EditSettings = ValuesOf<typeof EDIT_SETTINGS>;
