import type { Fields } from '@parkett/client';
import { useState, type ReactNode } from 'react';
import { formatNumber, labelOf } from '../lib/format.js';
import { useInstruments, type Instrument } from '../market/instruments.js';
import type { ConsoleSession } from '../session/session.js';
import { Action } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import { FieldError } from '../ui/fields.js';
import { Table } from '../ui/table.js';
import { isListed } from './known-ids.js';
import { CHANGE_FIELDS, changesOf, LISTING_FIELDS, readLeg, valuesOf } from './listing-fields.js';
import { Search } from './search.js';

function list(session: ConsoleSession): void {
  ask<Omit<Fields<'instrument'>, 'legs'> & { legs?: string[] }>({
    title: 'List an instrument',
    text: 'Give a tick or a tick band. With no schedule it trades at once.',
    fields: LISTING_FIELDS,
    submitLabel: 'List',
    async run({ legs, ...fields }) {
      // The venue would take it as a new definition, and drop all that the form lacks.
      if (await isListed(session, fields.id)) {
        throw new FieldError('id', `${fields.id} is listed already; use its Change button`);
      }
      await session.send({ ...fields, op: 'instrument', legs: legs?.map(readLeg) });
      return `${fields.id} is listed`;
    },
  });
}

function change(session: ConsoleSession, instrument: Instrument): void {
  const { id, symbol } = instrument;
  const values = valuesOf(instrument);
  ask<Record<string, unknown>>({
    title: `Change ${symbol}`,
    text: 'Only what you alter is sent. A field that you empty goes back to its default.',
    fields: CHANGE_FIELDS,
    values,
    submitLabel: 'Change',
    async run(read) {
      const changes = changesOf(values, read);
      if (Object.keys(changes).length === 0) throw new Error('Nothing has been altered');
      await session.send({ ...changes, op: 'instrument-change', id });
      return `${symbol} is changed`;
    },
  });
}

function delist(session: ConsoleSession, { id, symbol }: Instrument): void {
  ask({
    title: `Delist ${symbol}`,
    text: 'All its orders are deleted, and any strategy that has it as a leg is delisted too. Its history stays in the record.',
    submitLabel: 'Delist',
    danger: true,
    async run() {
      await session.send({ op: 'delist', id });
      return `${symbol} is delisted`;
    },
  });
}

function describe({ symbol, name, model, legs }: Instrument): ReactNode {
  return (
    <div className="lines">
      {symbol}
      <span className="dim">{name ?? (legs ? 'Strategy' : `${labelOf(model)} model`)}</span>
    </div>
  );
}

export function Listings({ session }: { session: ConsoleSession }): ReactNode {
  const [search, setSearch] = useState('');
  const actions = (row: Instrument): ReactNode => (
    <>
      <Action label={`Change ${row.symbol}`} run={() => change(session, row)}>
        Change
      </Action>
      <Action tone="danger" label={`Delist ${row.symbol}`} run={() => delist(session, row)}>
        Delist
      </Action>
    </>
  );
  return (
    <>
      <Search
        label="Search listings"
        hint="Symbol, ISIN or name"
        value={search}
        onChange={setSearch}
      />
      <Table
        label="Listings"
        list={useInstruments(search)}
        empty={search ? 'No instrument matches.' : 'Nothing is listed yet.'}
        keyOf={({ id }) => id}
        columns={[
          { title: 'Instrument', cell: describe },
          {
            title: 'Tick',
            kind: 'number',
            cell: ({ tick }) => (tick ? formatNumber(tick) : 'Table'),
          },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
      <div className="footnote buttons">
        <Action tone="primary" run={() => list(session)}>
          List an instrument
        </Action>
      </div>
    </>
  );
}
