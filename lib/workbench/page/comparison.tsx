import type { JSX } from 'preact';
import type { Key } from '../choices/fields.ts';
import { CompanionField } from './companion-field.tsx';
import { Fields } from './fields.tsx';
import type { DraftProps } from './parts.tsx';

/** “All settings” leaves these out. */
export const KEYS_IN_SIGHT: readonly Key[] = ['question', 'rts', 'title'];
/** Tukey's, in interquartile ranges. */
const USUAL_LIMIT = 1.5;

function Screen({ store, draft }: DraftProps): JSX.Element {
  const isOn = draft.settings.screen !== undefined;
  return (
    <div class="field switch">
      <label for="screens">Keep outliers off the frontier</label>
      <input
        id="screens"
        type="checkbox"
        aria-describedby="help-screens"
        checked={isOn}
        onChange={() => store.choose({ screen: isOn ? undefined : USUAL_LIMIT })}
      />
      <small id="help-screens">A unit that looks too good to be true is scored, but is nobody’s benchmark.</small>
    </div>
  );
}

/** The few settings that most studies need. */
export function Comparison(props: DraftProps): JSX.Element {
  return (
    <>
      <fieldset>
        <legend>What is a fair comparison?</legend>
        <Fields {...props} keys={['rts']}>
          <Screen {...props} />
          <CompanionField {...props} name="reference" />
        </Fields>
      </fieldset>
      <fieldset>
        <legend>What is the report called?</legend>
        <Fields {...props} keys={['title']} />
      </fieldset>
    </>
  );
}
