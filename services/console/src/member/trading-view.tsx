import { useEffect, useState, type ReactNode } from 'react';
import { MarketPanels, useSelection } from '../market/market-panels.js';
import type { ConsoleSession } from '../session/session.js';
import { notify } from '../ui/notices.js';
import { announcementOf } from './announce.js';
import { Blotter, type BlotterTab } from './blotter.js';
import type { Picked } from './ticket-props.js';
import { Tickets, type TicketName } from './tickets.js';

/** The list in which a ticket's results appear. */
const LISTS: Record<TicketName, BlotterTab> = {
  Order: 'Orders',
  Quote: 'Orders',
  RFQ: 'RFQs',
  TES: 'TES entries',
};

export function TradingView({ session }: { session: ConsoleSession }): ReactNode {
  const selection = useSelection();
  const { data, error, reason } = selection.instrument;
  const { id } = selection;
  const named = error && id ? { id, symbol: id } : undefined;
  const instrument = reason === 'unknown-instrument' ? undefined : (data ?? named);
  const [ticket, setTicket] = useState<TicketName>('Order');
  const [list, setList] = useState<BlotterTab>('Orders');
  const [picked, setPicked] = useState<Picked>();

  // A pick is used once, so that it never fills in the ticket of another instrument.
  useEffect(() => setPicked(undefined), [picked]);
  useEffect(
    () =>
      session.onReport((report) => {
        const announcement = announcementOf(report, session.member!);
        if (announcement) notify(...announcement);
      }),
    [session],
  );

  function onPick(level: Picked): void {
    setTicket('Order');
    setPicked(level);
  }

  function onTicket(name: TicketName): void {
    setTicket(name);
    setList(LISTS[name]);
  }

  return (
    <main className="trading">
      <MarketPanels selection={selection} onPick={onPick} />
      <Tickets {...{ session, instrument, picked }} tab={ticket} onTab={onTicket} />
      <Blotter session={session} tab={list} onTab={setList} />
    </main>
  );
}
