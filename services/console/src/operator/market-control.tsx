import { useState, type ReactNode } from 'react';
import { useInstruments, type Instrument } from '../market/instruments.js';
import { PhaseBadge } from '../market/phases.js';
import type { ConsoleSession } from '../session/session.js';
import { Action } from '../ui/bits.js';
import { Table } from '../ui/table.js';
import { endInterruption, halt, resume, setPhase } from './phase-actions.js';
import { Search } from './search.js';

const FILTERS = {
  'All phases': '',
  Interrupted: 'volatility-interruption,extended-interruption',
  Halted: 'halted,suspended',
};

export function MarketControl({ session }: { session: ConsoleSession }): ReactNode {
  const [search, setSearch] = useState('');
  const [phases, setPhases] = useState('');
  const list = useInstruments(search, phases);

  const actions = ({ id, symbol, phase }: Instrument): ReactNode => {
    const [verb, act] = FILTERS.Halted.split(',').includes(phase)
      ? ['Resume', resume]
      : ['Halt', halt];
    return (
      <>
        {phase === 'extended-interruption' && (
          <Action
            tone="primary"
            label={`End the interruption of ${symbol}`}
            run={() => endInterruption(session, id)}
          >
            End
          </Action>
        )}
        <Action label={`Set the phase of ${symbol}`} run={() => setPhase(session, id)}>
          Phase
        </Action>
        <Action label={`${verb} ${symbol}`} run={() => act(session, id)}>
          {verb}
        </Action>
      </>
    );
  };

  return (
    <>
      <Search
        label="Search instruments"
        hint="Symbol, ISIN or name"
        value={search}
        onChange={setSearch}
      >
        <select
          aria-label="Phases"
          value={phases}
          onChange={({ target }) => setPhases(target.value)}
        >
          {Object.entries(FILTERS).map(([label, value]) => (
            <option key={label} value={value}>
              {label}
            </option>
          ))}
        </select>
      </Search>
      <Table
        label="Instruments"
        list={list}
        empty={search || phases ? 'No instrument matches.' : 'Nothing is listed yet.'}
        keyOf={({ id }) => id}
        columns={[
          { title: 'Instrument', cell: ({ symbol, name }) => <span title={name}>{symbol}</span> },
          { title: 'Phase', cell: ({ phase }) => <PhaseBadge phase={phase} /> },
          { title: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
      <div className="footnote buttons">
        <Action run={() => setPhase(session)}>Set a phase</Action>
        <Action run={() => resume(session)}>Resume all</Action>
        <Action tone="danger" run={() => halt(session)}>
          Halt all
        </Action>
      </div>
    </>
  );
}
