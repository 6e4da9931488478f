import { readDataset } from '../reading/read.ts';
import { streamResults } from '../evaluation/stream.ts';
import type { SolveFlags } from './flags.ts';
import { loadInputs, pathsOf } from './inputs.ts';
import { presentResults } from './present.ts';
import { prepareWithProgress } from './prepare.ts';
import { withProgress } from './progress.ts';

/** `ccdea solve`. Returns the exit status. */
export async function solve(path: string, flags: SolveFlags): Promise<number> {
  const { file, settings, ...companions } = await loadInputs(path, flags);
  const given = await readDataset(file, settings, companions);
  const { study, header, dataset } = await prepareWithProgress(given, settings, flags.threads);
  const rowsScrollPast = flags.format !== 'table' && process.stdout.isTTY;
  const asJson = flags.format === 'json' || flags.out !== undefined;
  // The answer to a question is in the targets and the peers too.
  const detailed = asJson || settings.question !== undefined;
  const units = streamResults(dataset, study, { threads: flags.threads, detailed, asJson });
  return presentResults(
    header,
    rowsScrollPast ? units : withProgress(units, study.units.length),
    flags,
    pathsOf(path, flags),
  );
}
