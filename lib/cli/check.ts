import type { Command } from 'commander';
import { addSettingFlags, DATASET_FILE, type SettingFlags } from './flags.ts';

const EXAMPLES = `
Examples:
  ccdea check branches.csv
  ccdea check branches.xlsx --sheet 2024 --inputs staff,rent --outputs loans --cv 0.05`;

async function check(path: string, flags: SettingFlags): Promise<void> {
  const [{ loadInputs }, { inspectDataset }, { planStudy }, { printReading }] = await Promise.all([
    import('./inputs.ts'),
    import('../reading/read.ts'),
    import('../study/study.ts'),
    import('./check-view.ts'),
  ]);
  const { file, settings, ...companions } = await loadInputs(path, flags);
  const reading = await inspectDataset(file, settings, companions);
  printReading(file.name, reading, planStudy(reading.dataset, settings), settings);
}

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .description('show how a dataset is understood, without solving it')
    .argument('<file>', DATASET_FILE);
  addSettingFlags(command).addHelpText('after', EXAMPLES).action(check);
}
