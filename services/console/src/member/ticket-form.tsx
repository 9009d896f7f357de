import type { ReactNode } from 'react';
import { useStore } from '../lib/store.js';
import { Form, type FormProps } from '../ui/form.js';
import type { Draft } from './draft.js';

type TicketFormProps<Read> = Omit<FormProps<Read>, 'values' | 'onChange'> &
  Partial<Pick<FormProps<Read>, 'onChange'>> & { draft: Draft };

export function TicketForm<Read>({ draft, ...form }: TicketFormProps<Read>): ReactNode {
  return (
    <Form
      values={useStore(draft.values)}
      defaults={draft.defaults}
      status={useStore(draft.status)}
      onChange={(values) => draft.values.set(values)}
      {...form}
    />
  );
}
