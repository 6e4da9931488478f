import { planRun, type Unplanned } from '../lib/runs/planning.ts';
import { withLogging } from './middleware.ts';

export const handler = withLogging((state: Unplanned, context) => planRun(state, context.getRemainingTimeInMillis()));
