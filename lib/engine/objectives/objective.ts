import type { SlackObjective } from './slack-objective.ts';
import type { StepObjective } from './step-objective.ts';

export type Objective = StepObjective | SlackObjective;
