import { defineConfig } from 'vitest/config';

/** These share their processes, and so the warm Lambdas of the local cloud. None may mock a module. */
const ON_THE_CLOUD = [
  'test/{local,stack}/*.test.ts',
  'test/api/{routes,problems}.test.ts',
  'test/cli/service/{client,doctor}.test.ts',
  'test/runs/stored-formats.test.ts',
];
/** These only compute or run the command, and mock nothing, so they need not each load the library anew. */
const PURE = [
  'test/{analyses,measures,questions,reading,solver,statistics,study}/*.test.ts',
  'test/cli/{check,compare,measures,out-folder,score-table,solve,verify}.test.ts',
  'test/engine/{frontier,risk,unit-totals}.test.ts',
  'test/evaluation/*.test.ts',
  'test/report/{changes,findings,frontier,networks,numbers,outputs,packing,page-words,workbook}.test.ts',
  'test/workbench/{choices,stages,trial}.test.ts',
];
const SHARED = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 20_000 } },
  // By default one core is left free, which on two is half.
  maxWorkers: '100%',
};

export default defineConfig({
  test: {
    globalSetup: 'test/global-setup.ts',
    // Inheriting would repeat the global setup.
    projects: [
      { extends: false, test: { name: 'cloud', include: ON_THE_CLOUD, isolate: false, ...SHARED } },
      { extends: false, test: { name: 'pure', include: PURE, isolate: false, ...SHARED } },
      {
        extends: false,
        test: { name: 'rest', include: ['test/**/*.test.ts'], exclude: [...ON_THE_CLOUD, ...PURE], ...SHARED },
      },
    ],
  },
});
