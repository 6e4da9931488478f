import type { JSX } from 'preact';
import { placeOfProblem, PROBLEMS_SHOWN } from '../../dataset/errors.ts';
import { plural, quote } from '../../dataset/wording.ts';
import { isShownAlready, plainly } from '../choices/plain-words.ts';
import { COMPANIONS, isAbout, type ShownProblem } from '../job.ts';
import type { DraftProps } from './parts.tsx';
import { isSame, type Draft } from './state.ts';

/** Those that have a row in the table on show. */
export function cellProblemsOf({ inspection: { refusal }, files, table }: Draft): ShownProblem[] {
  if (!refusal || !isAbout(refusal, files.data)) return [];
  return refusal.problems.filter(({ row, question }) => !question && table.rows.some(({ number }) => number === row));
}

function describe(problem: ShownProblem): string {
  const { reason, fix, origin: where = placeOfProblem(problem) } = problem;
  return `${where && `In ${where}: `}${plainly(reason)} ${plainly(fix)}`;
}

function showRow(event: Event, row: number | undefined): void {
  event.preventDefault();
  const line = document.getElementById(`row-${row}`);
  const cell = line?.querySelector<HTMLElement>('.faulty') ?? line?.querySelector('input');
  cell?.focus({ preventScroll: true });
  cell?.scrollIntoView({ block: 'center', inline: 'center' });
}

/** A button for each that would change something. */
function Remedies({ store, draft, problems }: DraftProps & { problems: readonly ShownProblem[] }): JSX.Element {
  const offered = new Map(problems.flatMap(({ remedies = [] }) => remedies.map((one) => [one.label, one.settings])));
  const useful = [...offered].filter(([, change]) => !isSame(draft.settings, change, Object.keys(change)));
  return (
    <div class="buttons">
      {useful.map(([label, change]) => (
        <button class="button" onClick={() => store.choose(change)}>
          {label}
        </button>
      ))}
    </div>
  );
}

function Question({ store, draft, problem }: DraftProps & { problem: ShownProblem }): JSX.Element {
  return (
    <div class="problems is-question" id="problems" role="alert" tabindex={-1}>
      <h2>{problem.question}</h2>
      <p>It can be read in two ways. Your answer holds for every figure like it.</p>
      <Remedies store={store} draft={draft} problems={[problem]} />
    </div>
  );
}

/** What stops a run. With `atCells`, the table tells of the problems in its rows, and this only leads to them. */
export function Problems({ store, draft, atCells }: DraftProps & { atCells?: boolean }): JSX.Element | null {
  const { refusal, dataWarnings } = draft.inspection;
  if (!refusal) return null;
  const { message, problems, problemCount } = refusal;
  const asking = problems.find(({ question }) => question);
  if (asking) return <Question store={store} draft={draft} problem={asking} />;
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
          . Correct the cells there, or give a corrected file: your choices are kept.
        </p>
      )}
      {notes
        .filter((note) => !isShownAlready(note) && !dataWarnings.includes(note))
        .map((note) => (
          <p class="note">{plainly(note)}</p>
        ))}
      <Remedies store={store} draft={draft} problems={problems} />
    </div>
  );
}
