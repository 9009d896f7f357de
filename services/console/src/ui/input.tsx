import { SIDES } from '@parkett/schema';
import { useId, type ChangeEvent, type ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import type { Field } from './fields.js';

interface InputProps {
  field: Field;
  value: string;
  /** Why the form was not taken, if it is because of this field. */
  error?: string | undefined;
  onChange(value: string): void;
}

function SideSwitch({ field, value, onChange }: InputProps): ReactNode {
  const group = useId();
  return (
    <div className="sides wide" role="radiogroup" aria-label={field.label}>
      {SIDES.map((side) => (
        <label key={side} className={side}>
          <input
            type="radio"
            name={group}
            checked={value === side}
            onChange={() => onChange(side)}
          />
          {labelOf(side)}
        </label>
      ))}
    </div>
  );
}

function Control(props: InputProps & { errorId: string | undefined }): ReactNode {
  const { field, value, onChange, errorId } = props;
  const { name, label, kind, choices, hint, required } = field;
  const id = useId();
  if (kind === 'side') {
    return <SideSwitch {...props} />;
  }
  if (kind === 'flag') {
    return (
      <label className="flag">
        <input
          type="checkbox"
          checked={value === 'true'}
          onChange={({ target }) => onChange(String(target.checked))}
        />
        {label}
      </label>
    );
  }
  const common = {
    id,
    name,
    value,
    'aria-required': required,
    'aria-invalid': errorId !== undefined,
    'aria-describedby': errorId,
    onChange: ({ target }: ChangeEvent<{ value: string }>) => onChange(target.value),
  };
  return (
    <div className={field.wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {choices ? (
        <select {...common}>
          {(!required || value === '') && <option value="">{hint ?? 'None'}</option>}
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {field.verbatim ? choice : labelOf(choice)}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...common}
          type={kind === 'date' ? 'date' : kind === 'secret' ? 'password' : 'text'}
          inputMode={kind === 'integer' ? 'numeric' : undefined}
          placeholder={hint}
          autoComplete="off"
          spellCheck={false}
        />
      )}
    </div>
  );
}

export function Input(props: InputProps): ReactNode {
  const { error } = props;
  const errorId = useId();
  return (
    <>
      <Control {...props} errorId={error && errorId} />
      {error && (
        <p id={errorId} className="field-error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}
