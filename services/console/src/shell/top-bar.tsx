import type { ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import { linkTo, VIEWS, type View } from '../lib/route.js';
import { useStore } from '../lib/store.js';
import { seats, SEATS, type Seat } from '../session/seats.js';
import type { Session } from '../session/session.js';
import { askForToken } from '../session/sign-in.js';

function SignedIn({ seat, session }: { seat: Seat; session: Session }): ReactNode {
  useStore(session.state);
  const { member, user } = session;
  const name = member === null ? labelOf(seat) : user === member ? member : `${member} / ${user}`;
  return (
    <span className="seat">
      <span title={name}>{name}</span>
      <button aria-label={`Sign out ${name}`} title="Sign out" onClick={() => session.end()}>
        ×
      </button>
    </span>
  );
}

export function TopBar({ view }: { view: View }): ReactNode {
  const taken = useStore(seats);
  return (
    <header className="top-bar">
      <span className="brand">
        <img src="icon.svg" alt="" width={20} height={20} />
        Parkett
      </span>
      <nav aria-label="Views">
        {VIEWS.map((name) => (
          <a key={name} href={linkTo({ view: name })} aria-current={name === view && 'page'}>
            {labelOf(name)}
          </a>
        ))}
      </nav>
      <div className="seats">
        {SEATS.map(
          (seat) => taken[seat] && <SignedIn key={seat} seat={seat} session={taken[seat]} />,
        )}
        {SEATS.some((seat) => !taken[seat]) && <button onClick={askForToken}>Sign in</button>}
      </div>
    </header>
  );
}
