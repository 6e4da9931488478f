import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { ColumnsStep } from './columns-step.tsx';
import { CompareStep } from './compare-step.tsx';
import { DataStep } from './data-step.tsx';
import { Dock } from './dock.tsx';
import { Drops } from './drops.tsx';
import { QuestionStep } from './question-step.tsx';
import { ReportStep } from './report-step.tsx';
import { isUnsaved } from './state.ts';
import { Steps, useSteps } from './steps.tsx';
import type { Store } from './store.ts';
import { WorkDialog } from './work-dialog.tsx';

function useWarningOnClosing(store: Store): void {
  useEffect(() => addEventListener('beforeunload', (event) => isUnsaved(store.state) && event.preventDefault()), []);
}

function CurrentStep({ store }: { store: Store }): JSX.Element {
  const { step, draft, result, runs } = store.state;
  return (
    <>
      {step === 'data' && <DataStep store={store} />}
      {step === 'columns' && draft && <ColumnsStep store={store} draft={draft} />}
      {step === 'question' && draft && <QuestionStep store={store} draft={draft} />}
      {step === 'report' && draft && result && <ReportStep draft={draft} result={result} />}
      {step === 'compare' && <CompareStep store={store} runs={runs} />}
    </>
  );
}

export function App({ store }: { store: Store }): JSX.Element {
  const { step, draft, result, notice, waitingSettings } = store.state;
  // Drawing a large table again at each word of progress would take time from the run.
  const page = useMemo(() => <CurrentStep store={store} />, [step, draft, result, notice, waitingSettings]);
  useWarningOnClosing(store);
  useSteps(store);
  return (
    <>
      <Steps store={store} />
      {page}
      <Dock store={store} />
      <WorkDialog store={store} />
      <Drops store={store} />
    </>
  );
}
