import {
  useEffect,
  useRef,
  useState,
  type MouseEvent,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { explain } from './explain.js';
import { readFields, type Field, type Values } from './fields.js';
import { Input } from './input.js';
import type { Tone } from './notices.js';

export interface Outcome {
  tone: Tone;
  text: string;
  /** The name of the field beside which it stands. */
  field?: string | undefined;
}

export interface FormProps<Read> {
  fields: readonly Field[];
  values: Values;
  /** The values of an untouched form, if it does not start with them. */
  defaults?: Values;
  onChange(values: Values): void;
  submitLabel: string;
  tone?: string | undefined;
  /** Gives the words that tell of its success, or throws the cause of its failure. */
  onSubmit(read: Read): Promise<string | void>;
  /** The present state of what was last sent, for a form that follows it. */
  status?: Outcome | undefined;
  /** Stands before the submit button. */
  children?: ReactNode;
}

/** Brings a field and its error into sight, also from under "More". */
function reveal(form: HTMLFormElement): void {
  const error = form.querySelector('.field-error');
  error?.closest('details')?.setAttribute('open', '');
  form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  error?.scrollIntoView({ block: 'nearest' });
}

/** The venue answers faster than a finger moves, so waiting for it would not stop a double click. */
function dropDoubleClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

/** `Read` is what the caller's fields make. The venue checks it, and its message is shown. */
export function Form<Read>(props: FormProps<Read>): ReactNode {
  const { fields, values, status } = props;
  const form = useRef<HTMLFormElement>(null);
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();
  const fault = outcome?.field === undefined ? undefined : outcome;
  const told = fault ? undefined : (outcome ?? status);

  useEffect(() => fault && reveal(form.current!), [fault]);

  async function onSubmit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    setOutcome({ tone: 'plain', text: 'Waiting for the venue…' });
    try {
      const text = await props.onSubmit(readFields(fields, values) as Read);
      setOutcome(text ? { tone: 'good', text } : undefined);
    } catch (error) {
      const { text, field } = explain(error as Error, fields, values);
      const isShown = fields.some(({ name }) => name === field);
      setOutcome({ tone: 'bad', text, field: isShown ? field : undefined });
    }
    setBusy(false);
  }

  function onChange(name: string, value: string): void {
    // An error is about what was typed before.
    if (outcome?.tone === 'bad') setOutcome(undefined);
    props.onChange({ ...values, [name]: value });
  }

  const inputs = (shown: readonly Field[]): ReactNode =>
    shown.length > 0 && (
      <div className="fields">
        {shown.map((field) => (
          <Input
            key={field.name}
            field={field}
            value={values[field.name] ?? ''}
            error={fault?.field === field.name ? fault.text : undefined}
            onChange={(value) => onChange(field.name, value)}
          />
        ))}
      </div>
    );
  const rare = fields.filter((field) => field.rare);
  // What is folded away is still sent, so the fold says how much of it is set.
  const [initial] = useState(props.defaults ?? values);
  const rareSet = rare.filter(({ name, kind }) =>
    kind === 'flag'
      ? (values[name] === 'true') !== (initial[name] === 'true')
      : Boolean(values[name]),
  );

  return (
    <form ref={form} onSubmit={onSubmit} noValidate>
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
            onClick={dropDoubleClick}
          >
            {props.submitLabel}
          </button>
        </div>
        <p className={`outcome ${told?.tone ?? 'plain'}`} role="status">
          {told?.text}
        </p>
      </div>
    </form>
  );
}
