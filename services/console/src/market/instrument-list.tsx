import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatNumber, labelOf } from '../lib/format.js';
import { go } from '../lib/route.js';
import { isStale, Panel, Pending, Placeholder } from '../ui/panel.js';
import { Change } from './change.js';
import { findInstruments, useInstruments, type Instrument } from './instruments.js';
import { toneOf } from './phases.js';

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

function Row({ instrument }: { instrument: Instrument }): ReactNode {
  const { symbol, name, id, phase, last, referencePrice, previousClose, places } = instrument;
  return (
    <>
      <span className="symbol">
        <i className={`dot ${toneOf(phase)}`} role="img" aria-label={labelOf(phase)} />
        {symbol}
      </span>
      <span className={last ? 'number' : 'number dim'}>
        {formatNumber(last ?? referencePrice, places)}
      </span>
      <span className="name">{phase === 'continuous' ? (name ?? id) : labelOf(phase)}</span>
      <span className="number change">
        <Change instrument={instrument} from={previousClose} to={last} />
      </span>
    </>
  );
}

interface ListProps {
  selected: string | undefined;
  /** Offers an instrument to show while none has been chosen. */
  onSuggest(id: string): void;
}

export function InstrumentList({ selected, onSuggest }: ListProps): ReactNode {
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(-1);
  const list = useInstruments(search);
  const rows = list.data?.rows ?? [];
  const listId = useId();
  const activeRow = useRef<HTMLLIElement>(null);

  useEffect(() => void activeRow.current?.scrollIntoView({ block: 'nearest' }), [active]);
  useEffect(() => {
    const first = rows.find(({ phase }) => phase === 'continuous') ?? rows[0];
    if (selected === undefined && first) onSuggest(first.id);
  });

  async function choose(): Promise<void> {
    // Enter may come before the answer to what was just typed.
    const found = (list.data ?? (await findInstruments(search).catch(() => undefined)))?.rows ?? [];
    const typed = search.trim().toLowerCase();
    const exact = found.find(({ id, symbol }) =>
      [id, symbol].some((name) => name.toLowerCase() === typed),
    );
    const chosen = found[active] ?? exact ?? found[0];
    if (chosen) go({ instrument: chosen.id });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step) {
      event.preventDefault();
      setActive(Math.min(Math.max(active + step, 0), rows.length - 1));
    } else if (event.key === 'Enter') {
      void choose();
    }
  }

  return (
    <Panel
      title="Instruments"
      area="list"
      stale={isStale(list)}
      tools={!isStale(list) && list.data && formatNumber(list.data.total)}
    >
      <div className="search">
        <input
          type="search"
          role="combobox"
          aria-label="Search instruments"
          aria-expanded={rows.length > 0}
          aria-controls={listId}
          aria-activedescendant={rows[active] && `${listId}-${active}`}
          aria-keyshortcuts="/"
          placeholder="Symbol, ISIN or name"
          maxLength={64}
          spellCheck={false}
          value={search}
          onKeyDown={onKeyDown}
          onChange={({ target }) => {
            setSearch(target.value);
            setActive(-1);
          }}
        />
        {search === '' && <kbd aria-hidden>/</kbd>}
      </div>
      {list.data === undefined && <Pending of={list} />}
      {list.data?.total === 0 && (
        <Placeholder>{search ? 'No instrument matches.' : 'Nothing is listed yet.'}</Placeholder>
      )}
      <ul
        id={listId}
        className="instruments scroll"
        role="listbox"
        aria-label="Instruments"
        tabIndex={-1}
        hidden={rows.length === 0}
      >
        {rows.map((instrument, index) => (
          <li
            key={instrument.id}
            id={`${listId}-${index}`}
            ref={index === active ? activeRow : null}
            className={index === active ? 'active' : undefined}
            role="option"
            title={instrument.name}
            aria-selected={instrument.id === selected}
            onClick={() => go({ instrument: instrument.id })}
          >
            <Row instrument={instrument} />
          </li>
        ))}
      </ul>
      {list.data?.cut && <p className="footnote">The first {rows.length}. Search for others.</p>}
    </Panel>
  );
}
