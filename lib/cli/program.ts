import { Command } from 'commander';
import { ENGINE_VERSION } from '../study/version.ts';
import { registerCheck } from './check.ts';
import { registerCompare } from './compare.ts';
import { addSolveFlags, DATASET_FILE, type SolveFlags } from './flags.ts';
import { registerMeasures } from './measures.ts';
import { registerServiceCommands } from './service/commands.ts';
import { registerVerify } from './verify.ts';
import { registerWorkbench } from './workbench.ts';

const EXAMPLES = `
Examples:
  ccdea solve branches.csv --out results
  ccdea check branches.xlsx
  ccdea solve --help

Exit status: 0 done, 2 bad input or usage, 1 anything else.`;

const SOLVE_EXAMPLES = `
Lists are separated by commas.

Examples:
  A file with headers such as input:staff, output:loans, price:staff, sd:staff:
    ccdea solve branches.csv --out results
  Plain headers, and 5% noise in every cell:
    ccdea solve branches.xlsx --inputs staff,rent --outputs loans --cv 0.05
  Noise estimated from several years:
    ccdea solve panel.csv --period year --inputs staff,rent --outputs loans
  Scores by year, and who improved:
    ccdea solve panel.csv --time year --inputs staff,rent --outputs loans
  What can be said of each unit with 95% confidence, and its best estimate:
    ccdea solve branches.csv --confidence 0.95,0.5`;

function registerSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('score the units of a dataset, on this computer')
    .argument('<file>', DATASET_FILE);
  addSolveFlags(command)
    .addHelpText('after', SOLVE_EXAMPLES)
    .action(async (file: string, flags: SolveFlags) => {
      const { solve } = await import('./solve.ts');
      process.exitCode = await solve(file, flags);
    });
}

export function createProgram(): Command {
  const program = new Command('ccdea')
    .description('Chance-constrained data envelopment analysis: efficiency benchmarking for noisy data.')
    .version(ENGINE_VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', EXAMPLES);
  registerSolve(program);
  registerWorkbench(program);
  registerCheck(program);
  registerCompare(program);
  registerMeasures(program);
  registerVerify(program);
  registerServiceCommands(program);
  return program;
}
