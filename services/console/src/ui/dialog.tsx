import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Store, useStore } from '../lib/store.js';
import type { Field, Values } from './fields.js';
import { Form } from './form.js';
import { notify } from './notices.js';

interface Question<Read> {
  title: string;
  text?: string;
  fields?: readonly Field[];
  values?: Values;
  submitLabel: string;
  danger?: boolean;
  /** The dialog stays open if this throws. What it gives is shown as a notice. */
  run(read: Read): Promise<string | void>;
}

const current = new Store<Question<never> | undefined>(undefined);

/** Opens a dialog that asks for some fields, or only for consent. */
export function ask<Read = object>(question: Question<Read>): void {
  current.set(question);
}

interface DialogProps {
  question: Question<never>;
  onClose(): void;
}

/** A field shows the question's present value until something is typed into it. */
export function Dialog({ question, onClose }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [typed, setTyped] = useState<Values>({});
  const values = { ...question.values, ...typed };
  // The browser's own modal keeps the focus inside, closes on Escape, and gives the focus back.
  useEffect(() => dialog.current!.showModal(), []);

  function onChange(next: Values): void {
    const changed = Object.entries(next).filter(([name, value]) => value !== values[name]);
    setTyped({ ...typed, ...Object.fromEntries(changed) });
  }

  async function onSubmit(read: never): Promise<void> {
    try {
      const text = await question.run(read);
      if (text) notify(text, 'good');
      dialog.current?.close();
    } catch (error) {
      if (dialog.current) throw error;
      notify((error as Error).message, 'bad');
    }
  }

  return (
    <dialog ref={dialog} aria-label={question.title} onClose={onClose}>
      <h2>{question.title}</h2>
      {question.text && <p>{question.text}</p>}
      <Form
        fields={question.fields ?? []}
        values={values}
        onChange={onChange}
        submitLabel={question.submitLabel}
        tone={question.danger ? 'danger' : 'primary'}
        onSubmit={onSubmit}
      >
        <button type="button" onClick={() => dialog.current!.close()}>
          Close
        </button>
      </Form>
    </dialog>
  );
}

export function Dialogs(): ReactNode {
  const question = useStore(current);
  return (
    question && (
      <Dialog key={question.title} question={question} onClose={() => current.set(undefined)} />
    )
  );
}
