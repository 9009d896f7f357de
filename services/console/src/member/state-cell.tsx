import type { ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import { Badge, Time } from '../ui/bits.js';
import { ENDINGS, type Ending } from './endings.js';

/** How and when something has ended. */
export function StateCell({ of }: { of: { status?: Ending; endedAt?: string } }): ReactNode {
  const { status, endedAt } = of;
  if (status === undefined) return <Badge tone="plain">Open</Badge>;
  return (
    <>
      <Badge tone={ENDINGS[status].tone}>{labelOf(status)}</Badge>{' '}
      {endedAt && <Time of={endedAt} />}
    </>
  );
}
