import type { JSX } from 'preact';
import { placeOfProblem, PROBLEMS_SHOWN } from '../../dataset/errors.ts';
import { plural, quote } from '../../dataset/wording.ts';
import type { Settings } from '../../study/settings.ts';
import { isShownAlready, plainly } from '../choices/plain-words.ts';
import { COMPANIONS, isAbout, type ShownProblem } from '../job.ts';
import type { DraftProps } from './parts.tsx';
import type { Draft } from './state.ts';

/** A fix that mentions the flag can be had with one click. */
const REMEDIES: readonly (readonly [flag: string, label: string, change: Settings])[] = [
  ['--skip-incomplete', 'Leave out incomplete units', { skipIncomplete: true }],
  ['--decimal point', 'The decimal mark is a point', { decimal: 'point' }],
  ['--decimal comma', 'The decimal mark is a comma', { decimal: 'comma' }],
  ['--no-header', 'The file has no header row', { noHeader: true }],
  ['give --number-units', 'Number the units', { numberUnits: true, unit: undefined }],
  ['Give --rts vrs', 'Use variable returns to scale', { rts: 'vrs' }],
  ['With --rts vrs', 'Use variable returns to scale', { rts: 'vrs' }],
  ['Give --frontier global', 'Use one frontier for all periods', { frontier: 'global' }],
];

/** Those that have a row in the table on show. */
export function cellProblemsOf({ inspection: { refusal }, files, table }: Draft): ShownProblem[] {
  if (!refusal || !isAbout(refusal, files.data)) return [];
  return refusal.problems.filter(({ row }) => table.rows.some(({ number }) => number === row));
}

function describe(problem: ShownProblem): string {
  const { reason, fix, origin: where = placeOfProblem(problem) } = problem;
  return `${where && `In ${where}: `}${plainly(reason)} ${plainly(fix)}`;
}

function showRow(event: Event, row: number | undefined): void {
  event.preventDefault();
  const line = document.getElementById(`row-${row}`);
  line?.focus({ preventScroll: true });
  (line?.querySelector('.faulty') ?? line)?.scrollIntoView({ block: 'center', inline: 'center' });
}

/** What stops a run. With `atCells`, the table tells of the problems in its rows, and this only leads to them. */
export function Problems({ store, draft, atCells }: DraftProps & { atCells?: boolean }): JSX.Element | null {
  const { refusal, dataWarnings } = draft.inspection;
  if (!refusal) return null;
  const { message, problems, problemCount } = refusal;
  const placed = atCells ? cellProblemsOf(draft) : [];
  const rows = [...new Set(placed.map(({ row }) => row))];
  const texts =
    problems.length > 0 ? problems.filter((one) => !placed.includes(one)).map(describe) : [plainly(message)];
  const notes = message.split('\n').flatMap((line) => /^note: (.*)/.exec(line)?.[1] ?? []);
  const file = COMPANIONS.map((key) => draft.files[key]).find((source) => source && isAbout(refusal, source));
  return (
    <div class="problems" id="problems" role="alert" tabindex={-1}>
      <h2>
        {plural(problemCount || 1, 'thing')} to put right{file && ` in ${quote(file.name)}`}
      </h2>
      {texts.map((text) => (
        <p>{text}</p>
      ))}
      {rows.length > 0 && (
        <p>
          {problemCount > PROBLEMS_SHOWN ? `The first ${PROBLEMS_SHOWN} are marked` : 'Marked'} in the table, at{' '}
          {rows.map((row, at) => [
            at > 0 && ', ',
            <a href={`#row-${row}`} onClick={(event) => showRow(event, row)}>
              row&nbsp;{row}
            </a>,
          ])}
          . Correct your file and give it again: your choices are kept.
        </p>
      )}
      {notes
        .filter((note) => !isShownAlready(note) && !dataWarnings.includes(note))
        .map((note) => (
          <p class="note">{plainly(note)}</p>
        ))}
      <div class="buttons">
        {REMEDIES.filter(
          ([flag, , change]) =>
            problems.some(({ fix }) => fix.includes(flag)) &&
            Object.entries(change).some(([key, value]) => draft.settings[key as keyof Settings] !== value),
        ).map(([, label, change]) => (
          <button class="button" onClick={() => store.choose(change)}>
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}
