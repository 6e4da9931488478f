import { type Command, InvalidArgumentError, Option } from 'commander';
import { splitList } from '../dataset/spelling.ts';
import { formatOption } from './flags.ts';

const EXAMPLES = `
Each run gives its first measure of each method (DEA, SFA, StoNED). Units are joined by name and period.

Examples:
  ccdea compare constant variable --out comparison
  ccdea compare dea/results.json sfa/results.json --combine best --floor 0.6`;

function parseFloor(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 1))
    throw new InvalidArgumentError('Give a score above 0 and up to 1, such as 0.6.');
  return Number(text);
}

export function registerCompare(program: Command): void {
  program
    .command('compare')
    .description('show how far the results of several runs agree, and combine them into one score')
    .argument('<results...>', 'folders that --out wrote, or results as JSON')
    .option('--measures <list>', 'compare these measures, in each run that has them', splitList)
    .addOption(new Option('--combine <way>', "one score for each unit from all the models'").choices(['best', 'mean']))
    .option('--floor <score>', 'the least combined score, such as 0.6', parseFloor)
    .addOption(formatOption())
    .option('--out <dir>', 'write comparison.html and comparison.csv there')
    .addHelpText('after', EXAMPLES)
    .action(async (paths: string[], flags) => {
      const { compare } = await import('./compare-run.ts');
      await compare(paths, flags);
    });
}
