import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { CATALOGUE, measureOf, type MeasureName } from '../../measures/catalogue.ts';
import { QUESTIONS } from '../../questions/catalogue.ts';
import { meaningOf } from '../../report/page/phrases.ts';
import type { Settings } from '../../study/settings.ts';
import { plainly } from '../choices/plain-words.ts';
import { unlessEmpty } from '../choices/roles.ts';
import type { DraftProps } from './parts.tsx';
import type { Draft } from './state.ts';

function answerOf({ settings, inspection }: Draft): readonly MeasureName[] {
  const at = QUESTIONS.findIndex(({ name }) => name === settings.question);
  return at < 0 ? [] : (inspection.prospects?.answers[at].measures ?? QUESTIONS[at].answers[0]);
}

/** The measures that a run would have. */
export function measuresOf(draft: Draft): readonly MeasureName[] {
  const chosen = [...new Set([...answerOf(draft), ...(draft.settings.measures ?? [])])];
  return chosen.length > 0 ? chosen : (draft.inspection.prospects?.defaultMeasures ?? []);
}

/** A question stands as long as all of its measures do. */
function settingsFor(measures: MeasureName[], draft: Draft): Settings {
  const answer = answerOf(draft);
  if (answer.some((name) => !measures.includes(name))) return { question: undefined, measures: unlessEmpty(measures) };
  return { measures: unlessEmpty(measures.filter((name) => !answer.includes(name))) };
}

export function MeasurePicker({ store, draft, links }: DraftProps & { links: object }): JSX.Element {
  const [pointed, point] = useState<MeasureName>(CATALOGUE[0].name);
  const chosen = measuresOf(draft);
  const needs = draft.inspection.prospects?.needs;
  const need = needs?.get(pointed);
  const choose = (measures: MeasureName[]): void => store.choose(settingsFor(measures, draft));
  const optionsOf = (isPossible: boolean): JSX.Element[] =>
    CATALOGUE.filter(({ name }) => !needs?.get(name) === isPossible).map(({ name, title }) => (
      <option value={name}>{title}</option>
    ));
  return (
    <div class="measures">
      <div class="buttons">
        {chosen.map((name) => (
          <button
            class="chip"
            aria-label={`Remove ${measureOf(name).title}`}
            onClick={() => choose(chosen.filter((other) => other !== name))}
          >
            {measureOf(name).title}
          </button>
        ))}
      </div>
      <div class="buttons">
        <select {...links} value={pointed} onChange={({ currentTarget }) => point(currentTarget.value as MeasureName)}>
          <optgroup label="For this data">{optionsOf(true)}</optgroup>
          <optgroup label="Those that need more">{optionsOf(false)}</optgroup>
        </select>
        <button class="button" disabled={!!need} onClick={() => choose([...new Set([...chosen, pointed])])}>
          Add
        </button>
      </div>
      <small aria-live="polite">
        {meaningOf(measureOf(pointed))} {need && <strong>{plainly(need)}</strong>}
      </small>
    </div>
  );
}
