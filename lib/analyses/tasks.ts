import type { Task } from '../statistics/pieces.ts';
import { MARGINS } from './calibration/margins.ts';
import { FACTORS } from './calibration/world.ts';
import { COPIES } from './intervals/copies.ts';

/** All that an analysis may hand to other threads. */
export const TASKS: readonly Task[] = [FACTORS, MARGINS, COPIES];
