import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { enableCopying } from '../../report/page/browser/table-copy.ts';
import { plainly } from '../choices/plain-words.ts';
import { isRefusal, type Refusal } from '../job.ts';
import type { Comparison } from '../worker/comparing.ts';
import { Download } from './downloads.tsx';
import { Name, StepPage } from './parts.tsx';
import { MOST_RUNS, nameOfRun, type KeptRun } from './runs.ts';
import type { Store } from './store.ts';
import { useAnswer } from './use-answer.ts';

function RunCard(props: { store: Store; run: KeptRun; isChosen: boolean; onToggle(): void }): JSX.Element {
  const { store, run, isChosen, onToggle } = props;
  const { files, settings } = run.job;
  const { data, ...companions } = files;
  return (
    <li class="run">
      <label class="card">
        <input type="checkbox" checked={isChosen} onChange={onToggle} />
        <strong>
          {nameOfRun(run)}: <Name>{settings.title ?? data.name}</Name>
        </strong>{' '}
        {run.changes.map((change) => (
          <small>
            <Name>{change}</Name>
          </small>
        ))}
      </label>
      <div class="buttons">
        {Array.from(run.downloads, ([name, content]) => (
          <Download name={name} content={content} prefix={`run-${run.number}-`} />
        ))}
        <button class="button" onClick={() => store.take({ data, companions, settings, origin: 'run' })}>
          Go back to it<span class="spoken">: {nameOfRun(run)}</span>
        </button>
      </div>
    </li>
  );
}

function Compared({ markup }: { markup: string }): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => enableCopying(root.current as HTMLElement), []);
  return <div ref={root} dangerouslySetInnerHTML={{ __html: markup }} />;
}

function Agreement({ runs }: { runs: readonly KeptRun[] }): JSX.Element {
  const scores = new Map(runs.map((run) => [nameOfRun(run), run.scores]));
  const answer = useAnswer<Comparison | Refusal>(runs.length > 1 ? (tasks) => tasks.compare(scores) : undefined, [
    [...scores.keys()].join(),
  ]);
  if (runs.length < 2) return <p class="hint">Tick two runs or more.</p>;
  if (!answer) return <p aria-busy="true">Comparing…</p>;
  if (answer instanceof Error || isRefusal(answer))
    return (
      <p class="problems" role="alert">
        {plainly(answer.message)}
      </p>
    );
  return (
    <section class="agreement">
      <h2>Do they agree?</h2>
      <p class="files">
        {Array.from(answer.downloads, ([name, content]) => (
          <Download name={name} content={content} />
        ))}
      </p>
      <Compared markup={answer.markup} />
    </section>
  );
}

export function CompareStep({ store, runs }: { store: Store; runs: readonly KeptRun[] }): JSX.Element {
  const [ticked, setTicked] = useState(runs.slice(-2));
  const toggle = (run: KeptRun): void => setTicked(runs.filter((one) => ticked.includes(one) !== (one === run)));
  return (
    <StepPage
      title="Does the answer depend on your choices?"
      lead={`Each run says what changed since the one before. The last ${MOST_RUNS} are kept until you close this page.`}
    >
      <ul class="plain runs">
        {runs.map((run) => (
          <RunCard
            key={run.number}
            store={store}
            run={run}
            isChosen={ticked.includes(run)}
            onToggle={() => toggle(run)}
          />
        ))}
      </ul>
      <Agreement runs={ticked} />
    </StepPage>
  );
}
