import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { spell } from '../choices/command-line.ts';
import { FIELDS, type Key } from '../choices/fields.ts';
import { MeasurePicker } from './measure-picker.tsx';
import type { DraftProps } from './parts.tsx';

type TextProps = Omit<JSX.IntrinsicElements['input'], 'value'> & { value: string; onCommit(text: string): void };

type FieldsProps = DraftProps & { keys: readonly Key[]; children?: ComponentChildren };

/** Its text counts when the user leaves it or presses Enter. */
export function TextBox({ value, onCommit, ...attributes }: TextProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      {...(attributes as object)}
      autocomplete="off"
      spellcheck={false}
      value={typed ?? value}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget }) => {
        setTyped(undefined);
        onCommit(currentTarget.value);
      }}
    />
  );
}

function Control({ store, draft, name }: DraftProps & { name: Key }): JSX.Element {
  const { options, isSwitch } = FIELDS[name];
  const [value, typo] = [draft.settings[name], draft.typos[name]];
  const links = { id: `setting-${name}`, 'aria-describedby': `help-${name}` };
  const type = (text: string): void => store.type(name, text);
  if (name === 'measures') return <MeasurePicker store={store} draft={draft} links={links} />;
  if (isSwitch) {
    return <input {...links} type="checkbox" checked={!!value} onChange={() => store.choose({ [name]: !value })} />;
  }
  if (!options)
    return <TextBox {...links} aria-invalid={!!typo} value={typo?.text ?? spell(value, name)} onCommit={type} />;
  return (
    <select {...links} value={spell(value, name)} onChange={({ currentTarget }) => type(currentTarget.value)}>
      {Object.entries(options).map(([option, words]) => (
        <option value={option}>{words}</option>
      ))}
    </select>
  );
}

export function Fields({ store, draft, keys, children }: FieldsProps): JSX.Element {
  return (
    <div class="fields">
      {keys.map((name) => (
        <div class={`field ${FIELDS[name].isSwitch ? 'switch' : ''}`}>
          <label for={`setting-${name}`}>{FIELDS[name].label}</label>
          <Control store={store} draft={draft} name={name} />
          <small id={`help-${name}`} class={draft.typos[name] && 'wrong'}>
            {draft.typos[name]?.fix ?? FIELDS[name].help}
          </small>
        </div>
      ))}
      {children}
    </div>
  );
}
