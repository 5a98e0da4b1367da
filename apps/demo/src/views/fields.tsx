import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';

interface FieldProps<Value> {
  readonly label: string;
  readonly help?: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

function Field({
  label,
  help,
  control,
}: {
  label: string;
  help?: string;
  control: (ids: { id: string; 'aria-describedby'?: string }) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {control({ id, 'aria-describedby': help && `${id}-help` })}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

export function Select({
  label,
  help,
  value,
  onChange,
  choices,
}: FieldProps<string> & {
  choices: readonly (readonly [value: string, text: string])[];
}): JSX.Element {
  return (
    <Field
      label={label}
      help={help}
      control={(ids) => (
        <select {...ids} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {choices.map(([choice, text]) => (
            <option key={choice} value={choice}>
              {text}
            </option>
          ))}
        </select>
      )}
    />
  );
}

/** It reports a value when it is complete, and keeps what is being typed until then. */
export function TextField({
  label,
  help,
  value,
  onChange,
  placeholder,
  hasLines,
}: FieldProps<string> & { placeholder?: string; hasLines?: boolean }): JSX.Element {
  const Tag = (hasLines ? 'textarea' : 'input') as 'input';
  const [draft, setDraft] = useState<string>();
  const finish = (event: JSX.TargetedEvent<HTMLInputElement>): void => {
    setDraft(undefined);
    onChange(event.currentTarget.value);
  };
  return (
    <Field
      label={label}
      help={help}
      control={(ids) => (
        <Tag
          {...ids}
          type={hasLines ? undefined : 'text'}
          value={draft ?? value}
          placeholder={placeholder}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onChange={finish}
        />
      )}
    />
  );
}

export function Check({ label, help, value, onChange }: FieldProps<boolean>): JSX.Element {
  return (
    <div class="field">
      <label class="check">
        <input
          type="checkbox"
          checked={value}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      {help && <small>{help}</small>}
    </div>
  );
}

export function CheckList<Id extends string>({
  label,
  value,
  onChange,
  choices,
}: FieldProps<readonly Id[]> & { choices: readonly (readonly [Id, string])[] }): JSX.Element {
  const toggle = (id: Id, isOn: boolean): void =>
    onChange(
      choices
        .map(([other]) => other)
        .filter((other) => (other === id ? isOn : value.includes(other))),
    );
  return (
    <fieldset class="checks">
      <legend>{label}</legend>
      {choices.map(([id, text]) => (
        <Check
          key={id}
          label={text}
          value={value.includes(id)}
          onChange={(isOn) => toggle(id, isOn)}
        />
      ))}
    </fieldset>
  );
}
