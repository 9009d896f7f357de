import {
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { readFields, type Field, type Values } from './fields.js';
import { Input } from './input.js';

interface FormProps<Read> {
  fields: readonly Field[];
  values: Values;
  onChange(values: Values): void;
  submitLabel: string;
  tone?: string | undefined;
  /** Gives the words that tell of its success, or throws the cause of its failure. */
  onSubmit(read: Read): Promise<string | void>;
  /** Stands before the submit button. */
  children?: ReactNode;
}

/** `Read` is what the caller's fields make. The venue checks it, and its message is shown. */
export function Form<Read>(props: FormProps<Read>): ReactNode {
  const { fields, values, onChange } = props;
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState({ tone: 'good', text: '' });

  async function onSubmit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    setOutcome({ tone: 'plain', text: 'Waiting for the venue…' });
    try {
      const text = await props.onSubmit(readFields(fields, values) as Read);
      setOutcome({ tone: 'good', text: text ?? '' });
    } catch (error) {
      setOutcome({ tone: 'bad', text: (error as Error).message });
    }
    setBusy(false);
  }

  // The venue answers faster than a finger moves, so neither a double click nor an Enter key that
  // is held down would be stopped by `busy`.
  function onClick(event: MouseEvent): void {
    if (event.detail > 1) event.preventDefault();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.repeat) event.preventDefault();
  }

  const inputs = (shown: readonly Field[]): ReactNode =>
    shown.length > 0 && (
      <div className="fields">
        {shown.map((field) => (
          <Input
            key={field.name}
            field={field}
            value={values[field.name] ?? ''}
            onChange={(value) => onChange({ ...values, [field.name]: value })}
          />
        ))}
      </div>
    );
  const rare = fields.filter((field) => field.rare);
  // What is folded away is still sent, so the fold says how much of it is set.
  const [initial] = useState(values);
  const rareSet = rare.filter(({ name, kind }) =>
    kind === 'flag'
      ? (values[name] === 'true') !== (initial[name] === 'true')
      : Boolean(values[name]),
  );

  return (
    <form onSubmit={onSubmit} onKeyDown={onKeyDown} noValidate>
      {inputs(fields.filter((field) => !field.rare))}
      {rare.length > 0 && (
        <details>
          <summary>
            More
            {rareSet.length > 0 && `: ${rareSet.map(({ label }) => label).join(', ')}`}
          </summary>
          {inputs(rare)}
        </details>
      )}
      <div className="foot">
        <div className="buttons">
          {props.children}
          <button
            type="submit"
            className={props.tone ?? 'primary'}
            aria-disabled={busy}
            onClick={onClick}
          >
            {props.submitLabel}
          </button>
        </div>
        <p className={`outcome ${outcome.tone}`} role="status">
          {outcome.text}
        </p>
      </div>
    </form>
  );
}
