import { type Command, InvalidArgumentError } from 'commander';
import { addSettingFlags, DATASET_FILE, formatOption, type VerifyFlags } from './flags.ts';

const EXAMPLES = `
Examples:
  ccdea verify branches.csv --alpha 0.05 --measures cost
  ccdea verify branches.csv --units North --alpha 0.001 --draws 1000000

Exit status: 0 if every frequency agrees with α, 1 if one does not, 2 for bad input.`;

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function registerVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('draw the random data, and show how often each reported mix breaks each constraint')
    .argument('<file>', DATASET_FILE);
  addSettingFlags(command, { ownDraws: true })
    .addOption(formatOption())
    .option('--draws <count>', 'how many times to draw the data', wholeNumber(100, 5_000_000), 10_000)
    .option('--seed <number>', 'the same seed gives the same draws', wholeNumber(0, 2 ** 31 - 1), 1)
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: VerifyFlags) => {
      const { verify } = await import('./verify-run.ts');
      process.exitCode = await verify(file, flags);
    });
}
