import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { listNames } from '../../dataset/wording.ts';
import type { Detail, Results } from '../../report/page/browser/results.ts';
import { benchmarkFrom } from '../../report/page/browser/unit-benchmark.ts';
import type { ShownUnit } from '../../report/page/browser/view.ts';
import { figureOf, rangeOf, signed } from '../../questions/findings/figures.ts';
import { inPeriod, scoreName } from '../../report/page/phrases.ts';
import { card } from '../../report/page/figures.ts';
import { html, type Html } from '../../report/page/html.ts';
import { FAILED, INFEASIBLE } from '../../measures/score.ts';
import { printable } from '../../report/text.ts';
import type { ResultRow } from '../../study/result.ts';
import type { ScoredVariable } from '../worker/run.ts';
import type { Trial, TrialOutcome } from '../worker/trial.ts';
import type { Result } from './state.ts';

const MOST_PEERS = 20;
const DIGITS = 7;
const STOPPED = 'The calculation stopped unexpectedly. Run the study again to go on.';

interface WhatIfProps {
  readonly result: Result;
  readonly results: Results;
  readonly shown: ShownUnit;
}

const short = (amount: number): string => String(Number(amount.toPrecision(DIGITS)));

/** The latest outcome, and whether it is this trial's. One is scored at a time, so that typing builds no queue. */
function useOutcome({ result, shown }: WhatIfProps, trial?: Trial): { outcome?: TrialOutcome; isFresh: boolean } {
  const key = JSON.stringify(trial);
  const [latest, setLatest] = useState<{ key: string; outcome: TrialOutcome }>();
  const isBusy = useRef(false);
  useLayoutEffect(() => {
    if (!trial || isBusy.current || latest?.key === key) return;
    isBusy.current = true;
    result.engine
      .call((tasks) => tasks.whatIf(shown.position, trial))
      .catch(() => STOPPED)
      .then((outcome) => {
        isBusy.current = false;
        setLatest({ key, outcome });
      });
  }, [key, latest]);
  return { outcome: latest?.outcome, isFresh: !!trial && latest?.key === key };
}

function detailOf({ peers, targets, total }: ResultRow, variables: readonly ScoredVariable[]): Detail {
  return {
    peerCount: peers.length,
    peers: peers.slice(0, MOST_PEERS),
    targets: targets.flatMap((target) =>
      variables.filter(({ name }) => name === target.variable).map((variable) => ({ ...variable, ...target })),
    ),
    total,
  };
}

function scoresOf({ results, shown: { position, measure, level, period } }: WhatIfProps, row?: ResultRow): Html {
  const score = row && (row.score ?? (row.status === 'infeasible' ? INFEASIBLE : FAILED));
  const observed = figureOf(measure, results.scoreOf(position, measure, level));
  const notes = [
    html`Observed: ${observed}${inPeriod(period)}${level.phrase}`,
    row?.interval && `95% interval: ${rangeOf(measure, row.interval)}`,
  ];
  return card(`${scoreName(measure)} in this trial`, score === undefined ? '…' : figureOf(measure, score), notes);
}

function termsOf({ result: { variables, job }, results }: WhatIfProps): string {
  const namesOf = (kind: ScoredVariable['noise']): string[] =>
    variables.filter(({ noise }) => noise === kind).map(({ name }) => name);
  const [shares, amounts] = [namesOf('share'), namesOf('amount')];
  return [
    'The other units and all prices stay as they are.',
    !results.data.peersAreReference && 'The changed unit takes its own place in the frontier.',
    shares.length > 0 && 'Noise that was given as a share stays that share.',
    amounts.length > 0 && `${shares.length > 0 ? `That of ${listNames(amounts)}` : 'The noise'} keeps its size.`,
    job.settings.screen !== undefined && 'The outliers are not screened again.',
    results.data.calibrated && 'The confidence is not calibrated again.',
    'Nothing here changes the report or the downloads.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Lets the reader change one observation's amounts, and shows what the changed file would give. */
export function WhatIf(props: WhatIfProps): JSX.Element {
  const { result, results, shown } = props;
  const { position, measure, level } = shown;
  const { variables } = result;
  const [typed, setTyped] = useState<Readonly<Record<number, string | undefined>>>({});
  const observed = variables.map(({ amounts }) => amounts[position]);
  const amounts = observed.map((amount, at) =>
    typed[at] === undefined || typed[at] === short(amount) ? amount : parseFloat(typed[at]),
  );
  const isChanged = amounts.some((amount, at) => amount !== observed[at]);
  const isWhole = amounts.every(Number.isFinite);
  const trial = isWhole ? { amounts, measure: measure.name, alpha: level.alpha } : undefined;
  const { outcome, isFresh } = useOutcome(props, trial);
  const row = typeof outcome === 'object' ? outcome : undefined;
  const reason = isWhole ? isFresh && typeof outcome === 'string' && outcome : 'Enter a number in every box.';
  const targets = measure.hasPeers ? results.detailOf(position, measure, level)?.targets : undefined;

  function tryTargets(): void {
    const targetOf = ({ name, kind }: ScoredVariable): number | undefined =>
      kind === 'fixed' ? undefined : targets?.find((one) => one.name === name)?.target;
    setTyped(variables.map((variable, at) => short(targetOf(variable) ?? observed[at])));
  }
  return (
    <div class="what-if">
      <h3>What would it take?</h3>
      <p class="note">Change an amount, and the score, the peers and the targets follow.</p>
      <div class="trial">
        <div class="amounts">
          {variables.map(({ name, role, kind }, at) => (
            <label>
              <span>
                <bdi>{printable(name)}</bdi> <span class="quiet">{kind === 'bad' ? 'unwanted' : role}</span>
              </span>
              <input
                type="number"
                step="any"
                value={typed[at] ?? short(observed[at])}
                aria-invalid={!Number.isFinite(amounts[at])}
                onInput={({ currentTarget }) => setTyped({ ...typed, [at]: currentTarget.value })}
              />
              <small>
                {amounts[at] !== observed[at] && [
                  `was ${short(observed[at])}`,
                  observed[at] > 0 && amounts[at] >= 0 && ` (${signed(amounts[at] / observed[at] - 1)})`,
                ]}
              </small>
            </label>
          ))}
        </div>
        <div>
          <div aria-live="polite" aria-atomic="true" aria-busy={isWhole && !isFresh}>
            {reason ? (
              <p class="notice">{reason}</p>
            ) : (
              <dl dangerouslySetInnerHTML={{ __html: scoresOf(props, isFresh ? row : undefined).markup }} />
            )}
          </div>
          <div class="buttons">
            {targets && (
              <button class="button" onClick={tryTargets}>
                Try its targets
              </button>
            )}
            <button class="button" onClick={() => setTyped({})}>
              Reset
            </button>
          </div>
        </div>
      </div>
      {isChanged && row && row.targets.length > 0 && (
        // An earlier trial's tables are hidden, but keep their room so that the page does not jump.
        <div
          class={isFresh ? undefined : 'outdated'}
          dangerouslySetInnerHTML={{
            __html: benchmarkFrom(results, detailOf(row, variables), measure, 'Trial').markup,
          }}
        />
      )}
      <p class="note">{termsOf(props)}</p>
    </div>
  );
}
