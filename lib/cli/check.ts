import type { Command } from 'commander';
import { addSettingFlags, DATASET_FILE, type SettingFlags } from './flags.ts';

const EXAMPLES = `
Examples:
  ccdea check branches.csv
  ccdea check branches.xlsx --sheet 2024 --inputs staff,rent --outputs loans --cv 0.05`;

async function check(path: string, flags: SettingFlags): Promise<void> {
  await (await import('./check-run.ts')).check(path, flags);
}

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .description('show how a dataset is understood, without solving it')
    .argument('<file>', DATASET_FILE);
  addSettingFlags(command).addHelpText('after', EXAMPLES).action(check);
}
