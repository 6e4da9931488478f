import '../no-eval.ts';
import { expose } from 'comlink';
import { SCORER } from '../job.ts';
import { compare } from './comparing.ts';
import { inspect } from './inspection.ts';
import { findRows, previewTable } from './preview.ts';
import { run, whatIf } from './run.ts';
import { openStudy, saveStudy } from './saving.ts';
import { serveAsScorer } from './threads.ts';

const TASKS = { previewTable, findRows, inspect, run, whatIf, compare, openStudy, saveStudy };

export type Tasks = typeof TASKS;

if (self.name === SCORER) serveAsScorer();
else expose(TASKS);
