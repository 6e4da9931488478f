import type { JSX } from 'preact';
import { FIELD_GROUPS } from '../choices/fields.ts';
import { CompanionField } from './companion-field.tsx';
import { KEYS_IN_SIGHT } from './comparison.tsx';
import { Fields } from './fields.tsx';
import type { DraftProps } from './parts.tsx';

export function AllSettings(props: DraftProps): JSX.Element {
  return (
    <details>
      <summary>All settings</summary>
      {Object.entries(FIELD_GROUPS).map(([title, keys]) => (
        <fieldset>
          <legend>{title}</legend>
          <Fields {...props} keys={keys.filter((key) => !KEYS_IN_SIGHT.includes(key))} />
        </fieldset>
      ))}
      <fieldset>
        <legend>Other files</legend>
        <div class="fields">
          <CompanionField {...props} name="covariance" />
        </div>
      </fieldset>
    </details>
  );
}
