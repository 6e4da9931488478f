export * from '../measures/score.ts';
