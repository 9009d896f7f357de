import type { ReactNode } from 'react';
import type { ConsoleSession } from '../session/session.js';
import { Panel, Placeholder } from '../ui/panel.js';
import { Tabs } from '../ui/tabs.js';
import { OrderTicket } from './order-ticket.js';
import { QuoteTicket } from './quote-ticket.js';
import { RfqTicket } from './rfq-ticket.js';
import { TesTicket } from './tes-ticket.js';
import type { Picked, Tradable } from './ticket-props.js';

const TICKETS = { Order: OrderTicket, Quote: QuoteTicket, RFQ: RfqTicket, TES: TesTicket };
export type TicketName = keyof typeof TICKETS;
const NAMES = Object.keys(TICKETS) as TicketName[];

interface TicketsProps {
  session: ConsoleSession;
  instrument: Tradable | undefined;
  picked: Picked | undefined;
  tab: TicketName;
  onTab(tab: TicketName): void;
}

export function Tickets({ session, instrument, picked, tab, onTab }: TicketsProps): ReactNode {
  const Ticket = TICKETS[tab];
  return (
    <Panel
      title="Ticket"
      area="ticket"
      heading={<Tabs label="Ticket" names={NAMES} selected={tab} onSelect={onTab} />}
    >
      {instrument ? (
        <div className="scroll padded" role="tabpanel" aria-label={tab}>
          {/* A price that was typed for one instrument must not stay for the next. */}
          <Ticket key={instrument.id} session={session} instrument={instrument} picked={picked} />
        </div>
      ) : (
        <Placeholder>Choose an instrument to trade.</Placeholder>
      )}
    </Panel>
  );
}
