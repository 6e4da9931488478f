import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { readDataset } from '../reading/read.ts';
import { formatCount, plural, observationName } from '../dataset/wording.ts';
import { csvLineWriter } from '../report/csv.ts';
import { printable } from '../report/text.ts';
import { Verifier, type Breakage } from '../study/verification.ts';
import type { VerifyFlags } from './flags.ts';
import { layOut, wrap, type GridRow } from './grid.ts';
import { loadInputs } from './inputs.ts';
import { prepareWithProgress } from './prepare.ts';
import { createProgress } from './progress.ts';
import { coloursFor, complain, tell, warn, widthOf } from './terminal.ts';

const COLUMNS = ['unit', 'alpha', 'measure', 'constraint', 'binding', 'frequency', 'agrees'] as const;
/** These follow where any line has them. */
const FURTHER_COLUMNS = ['period', 'part', 'risk'] as const;

function* tableLines(found: readonly Breakage[], draws: number): Generator<string> {
  const digits = Math.ceil(Math.log10(draws));
  const rows = found.map((entry, at): GridRow => {
    const { measure, part, constraint, alpha, risk, frequency, binding, agrees } = entry;
    const cells = [
      printable(constraint),
      String(risk?.toPrecision(3) ?? alpha),
      frequency.toFixed(digits),
      binding ? 'yes' : 'no',
    ];
    const name =
      at > 0 && observationName(found[at - 1]) === observationName(entry) ? '' : printable(observationName(entry));
    return { name, label: printable(part ? `${measure}: ${part}` : measure), cells: [...cells, agrees ? 'yes' : 'NO'] };
  });
  const heading = { name: 'Unit', label: 'measure', cells: ['constraint', 'α', 'breaks', 'binding', 'agrees'] };
  const screen = { width: widthOf(process.stdout), colours: coloursFor(process.stdout) };
  const key = 'A binding constraint should break in a share α of the draws, and any other less often.';
  for (const line of layOut({ heading, sections: [rows] }, screen)) yield `${line}\n`;
  for (const line of wrap(key, screen.width)) yield `${line}\n`;
}

function* csvLines(found: readonly Breakage[]): Generator<string> {
  const line = csvLineWriter(process.stdout.isTTY);
  const columns = [...COLUMNS, ...FURTHER_COLUMNS.filter((column) => found.some((entry) => column in entry))];
  yield line(columns);
  for (const entry of found) {
    yield line(
      columns.map((column) => entry[column] ?? null).map((cell) => (typeof cell === 'boolean' ? String(cell) : cell)),
    );
  }
}

function* jsonLines(found: readonly Breakage[], { draws, seed }: VerifyFlags): Generator<string> {
  yield `{"formatVersion":1,"draws":${draws},"seed":${seed},"constraints":[`;
  for (const [at, entry] of found.entries()) yield `${at > 0 ? ',' : ''}\n${printable(JSON.stringify(entry))}`;
  yield '\n]}\n';
}

/** `ccdea verify`. Returns the exit status. */
export async function verify(path: string, flags: VerifyFlags): Promise<number> {
  const { file, settings, ...companions } = await loadInputs(path, {
    ...flags,
    draws: undefined,
    seed: String(flags.seed),
  });
  // What explains the scores has no constraints to draw.
  const given = await readDataset(file, { ...settings, explain: undefined }, companions);
  const { study, header, dataset } = await prepareWithProgress(given, settings);
  header.warnings.forEach(warn);

  const verifier = new Verifier(dataset, study, flags);
  const progress = createProgress('units');
  const found: Breakage[] = [];
  let unsolved = 0;
  for (const [done, unit] of study.units.entries()) {
    const verified = verifier.verify(unit);
    found.push(...verified.breakages);
    unsolved += verified.unsolved;
    progress.update(done + 1, study.units.length);
    await setImmediate();
  }
  progress.stop();
  const lines = { table: tableLines(found, flags.draws), csv: csvLines(found), json: jsonLines(found, flags) };
  await pipeline(lines[flags.format], process.stdout, { end: false });

  const wrong = found.filter(({ agrees }) => !agrees).length;
  const checked = `${plural(found.length, 'constraint')} in ${formatCount(flags.draws)} draws`;
  if (found.length === 0)
    tell('There is nothing to draw: no measure with an α has a unit with peers other than itself.');
  else if (wrong === 0) tell(`Checked ${checked}: all agree with α, within sampling error.`);
  else complain(`Checked ${checked}: ${formatCount(wrong)} disagree with α by more than sampling error.`);
  if (unsolved > 0) complain(`${plural(unsolved, 'score')} could not be computed, and so not checked.`);
  return wrong + unsolved === 0 ? 0 : 1;
}
