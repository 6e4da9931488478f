import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { noCircles } from './eslint.circles.js';

// Imports run down the floors and never up: see docs/architecture.md.
const FLOORS = [
  ['lib/dataset', 'lib/solver'],
  ['lib/reading', 'lib/engine'],
  ['lib/statistics'],
  ['lib/measures'],
  ['lib/analyses'],
  ['lib/questions'],
  ['lib/study'],
  ['lib/evaluation', 'lib/report'],
  ['lib/runs'],
  ['lib/api'],
  ['functions', 'lib/stack', 'lib/local', 'lib/cli', 'lib/client', 'lib/workbench'],
  ['bin', 'lib/build'],
];
const LOWEST_FLOOR_WITH_AWS = FLOORS.findIndex((folders) => folders.includes('lib/runs'));
const LOWEST_FLOOR_WITH_NODE = FLOORS.findIndex((folders) => folders.includes('lib/report'));
const NODE = { regex: '^node:', message: 'This floor runs in a browser too.' };
const AWS = {
  regex: '^(@aws-|aws-|@middy/|@smithy/|constructs$|cdk-nag$)',
  message: 'This floor knows nothing of AWS.',
};

function floorRule(folder, floor) {
  const closed = floor === 0 ? FLOORS.flat().filter((other) => other !== folder) : FLOORS.slice(floor + 1).flat();
  const names = closed.map((path) => path.replace('lib/', '')).join('|');
  const upward = { regex: `^(\\.\\./)+(lib/)?(${names})/`, message: 'Imports run down the floors, never up.' };
  const runsInBrowser = floor < LOWEST_FLOOR_WITH_NODE || folder === 'lib/workbench';
  const patterns = [
    ...(names ? [upward] : []),
    ...(floor < LOWEST_FLOOR_WITH_AWS ? [AWS] : []),
    ...(runsInBrowser ? [NODE] : []),
  ];
  const globals = runsInBrowser ? ['Buffer', 'process'] : [];
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: ['lib/workbench/bundle.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...globals] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'cdk.out', '.ccdea', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['bin/**/*.ts', 'lib/**/*.{ts,tsx}', 'functions/**/*.ts'],
    plugins: { ccdea: { rules: { 'no-circles': noCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'ccdea/no-circles': 'error',
    },
  },
  FLOORS.flatMap((folders, floor) => folders.map((folder) => floorRule(folder, floor))),
);
