import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Step } from './state.ts';
import type { Store } from './store.ts';

const STEPS: Record<Step, string> = {
  data: 'Data',
  columns: 'Columns',
  question: 'Question',
  report: 'Report',
  compare: 'Compare',
};

function isOpen({ state: { draft, result, runs } }: Store, step: Step): boolean {
  if (step === 'compare') return runs.length > (result ? 1 : 0);
  return step === 'data' || (step === 'report' ? result : draft) !== undefined;
}

/** The report's own links make entries with no state. */
function stepInHistory(): Step {
  return (history.state as Step | null) ?? 'report';
}

/** The browser's Back goes to the step before, and not away from all that was chosen. */
function useHistory(store: Store): void {
  const { step } = store.state;
  useLayoutEffect(() => {
    history.replaceState(step, '');
    addEventListener('popstate', () => isOpen(store, stepInHistory()) && store.go(stepInHistory()));
  }, []);
  useLayoutEffect(() => {
    if (stepInHistory() !== step) history.pushState(step, '');
  }, [step]);
}

/** A new step starts at its top, for the eye and for a screen reader alike. */
function useFocus(step: Step): void {
  const shown = useRef(step);
  useLayoutEffect(() => {
    if (shown.current === step) return;
    shown.current = step;
    const heading = document.querySelector('h1');
    heading?.setAttribute('tabindex', '-1');
    heading?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [step]);
}

/** For the outermost component, whose effects come after those that draw a step and close the dialog. */
export function useSteps(store: Store): void {
  useHistory(store);
  useFocus(store.state.step);
}

export function Steps({ store }: { store: Store }): JSX.Element {
  return (
    <div class="top" role="navigation" aria-label="Steps">
      <div class="column">
        <p class="brand">
          <strong>ccdea</strong> workbench
        </p>
        <ol class="plain">
          {(Object.keys(STEPS) as Step[]).map((step) => (
            <li>
              <button
                disabled={!isOpen(store, step)}
                aria-current={step === store.state.step && 'step'}
                onClick={() => store.go(step)}
              >
                {STEPS[step]}
              </button>
            </li>
          ))}
        </ol>
        {store.state.draft && (
          <button class="button save" onClick={() => store.save()}>
            Save the study
          </button>
        )}
      </div>
    </div>
  );
}
