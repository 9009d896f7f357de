import type { ReactNode } from 'react';
import { labelOf } from '../lib/format.js';
import { linkTo, VIEWS, type View } from '../lib/route.js';
import { useStore } from '../lib/store.js';
import type { ConsoleSession } from '../session/session.js';
import { sessions, SIGN_IN_KINDS, type SignInKind } from '../session/sessions.js';
import { askForToken } from '../session/sign-in.js';

function SignedIn({ kind, session }: { kind: SignInKind; session: ConsoleSession }): ReactNode {
  useStore(session.state);
  const { member, user } = session;
  const name = member === null ? labelOf(kind) : user === member ? member : `${member} / ${user}`;
  return (
    <span className="signed-in">
      <span>{name}</span>
      <button aria-label={`Sign out ${name}`} title="Sign out" onClick={() => session.end()}>
        ×
      </button>
    </span>
  );
}

export function TopBar({ view }: { view: View }): ReactNode {
  const taken = useStore(sessions);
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
      <div className="sign-ins">
        {SIGN_IN_KINDS.map(
          (kind) => taken[kind] && <SignedIn key={kind} kind={kind} session={taken[kind]} />,
        )}
        {SIGN_IN_KINDS.some((kind) => !taken[kind]) && (
          <button onClick={askForToken}>Sign in</button>
        )}
      </div>
    </header>
  );
}
