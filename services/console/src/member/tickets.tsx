import { useEffect, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import type { ConsoleSession } from '../session/session.js';
import { Panel, Placeholder } from '../ui/panel.js';
import { Tabs } from '../ui/tabs.js';
import { Draft } from './draft.js';
import { NEW_ORDER, withPicked } from './order-fields.js';
import { OrderTicket } from './order-ticket.js';
import { QuoteTicket } from './quote-ticket.js';
import { RfqTicket } from './rfq-ticket.js';
import { TesTicket } from './tes-ticket.js';
import type { Picked, Tradable } from './ticket-props.js';

const TICKETS = { Order: OrderTicket, Quote: QuoteTicket, RFQ: RfqTicket, TES: TesTicket };
export type TicketName = keyof typeof TICKETS;
const NAMES = Object.keys(TICKETS) as TicketName[];

function newDrafts(): Record<TicketName, Draft> {
  return {
    Order: new Draft(NEW_ORDER),
    Quote: new Draft({ kind: 'standard' }),
    RFQ: new Draft({ side: 'buy' }),
    TES: new Draft({ type: 'lis' }),
  };
}

interface TicketsProps {
  session: ConsoleSession;
  instrument: Tradable | undefined;
  picked: Picked | undefined;
  tab: TicketName;
  onTab(tab: TicketName): void;
}

function InstrumentTickets(props: TicketsProps & { instrument: Tradable }): ReactNode {
  const { session, instrument, picked, tab } = props;
  const drafts = useMemo(newDrafts, []);
  const box = useRef<HTMLDivElement>(null);
  const Ticket = TICKETS[tab];

  useEffect(() => () => NAMES.forEach((name) => drafts[name].settle(undefined)), [drafts]);
  // Rendered at once, or a quick first key would be merged with the old values, and undo the pick.
  useLayoutEffect(() => {
    if (picked) {
      const { values } = drafts.Order;
      values.set(withPicked(values.get(), picked));
      box.current!.querySelector<HTMLInputElement>('[name=quantity]')!.focus();
    }
  }, [drafts, picked]);

  return (
    <div ref={box} className="scroll padded" role="tabpanel" aria-label={tab}>
      {instrument.legs && (tab === 'RFQ' || tab === 'TES') ? (
        <Placeholder>A strategy trades only on the book.</Placeholder>
      ) : (
        <Ticket session={session} instrument={instrument} draft={drafts[tab]} />
      )}
    </div>
  );
}

export function Tickets(props: TicketsProps): ReactNode {
  const { instrument, tab, onTab } = props;
  return (
    <Panel
      title="Ticket"
      area="ticket"
      heading={<Tabs label="Ticket" names={NAMES} selected={tab} onSelect={onTab} />}
    >
      {instrument ? (
        // A price that was typed for one instrument must not stay for the next.
        <InstrumentTickets key={instrument.id} {...props} instrument={instrument} />
      ) : (
        <Placeholder>Choose an instrument to trade.</Placeholder>
      )}
    </Panel>
  );
}
