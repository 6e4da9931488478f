import { render, type JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { plural } from '../../dataset/wording.ts';
import { mountReport } from '../../report/page/browser/mount.ts';
import { Results } from '../../report/page/browser/results.ts';
import { Downloads } from './downloads.tsx';
import { isSameJob, type Draft, type Result } from './state.ts';
import { WhatIf } from './what-if.tsx';

function showReport(root: HTMLElement, result: Result): () => void {
  const blocks = (id: string): string | undefined => result.blocks.get(id);
  const results = new Results(blocks);
  let extension: HTMLElement | undefined;
  root.innerHTML = result.markup;
  // The trial's amounts outlast a change of risk or of measure, but not one of unit.
  const unmount = mountReport(root, blocks, (shown, place) => {
    render(<WhatIf key={shown.position} result={result} results={results} shown={shown} />, (extension = place));
  });
  return () => {
    if (extension) render(null, extension);
    unmount();
  };
}

export function ReportStep({ draft, result }: { draft: Draft; result: Result }): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => showReport(root.current as HTMLElement, result), [result]);
  return (
    <>
      <aside class="keep" aria-label="Downloads">
        <div class="column">
          {!isSameJob(result.job, draft) && (
            <p class="notice">
              Your choices have changed since this report was made. Run again to bring it up to date.
            </p>
          )}
          {result.unsolvedCount > 0 && (
            <p class="notice">{plural(result.unsolvedCount, 'score')} could not be computed. The others stand.</p>
          )}
          <Downloads result={result} />
        </div>
      </aside>
      <div ref={root} />
    </>
  );
}
