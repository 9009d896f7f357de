import type { ReactNode } from 'react';
import { linkTo, route } from '../lib/route.js';
import { useStore } from '../lib/store.js';

export function InstrumentLink({ id }: { id: string }): ReactNode {
  useStore(route);
  return <a href={linkTo({ instrument: id })}>{id}</a>;
}
