import { Component, type ReactNode } from 'react';
import type { Loaded } from '../lib/use-loaded.js';

/** Keeps a fault in one panel from blanking the whole screen. */
class ErrorBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    return this.state.failed ? (
      <Placeholder>
        This panel failed.
        <button onClick={() => this.setState({ failed: false })}>Try again</button>
      </Placeholder>
    ) : (
      this.props.children
    );
  }
}

interface PanelProps {
  title: string;
  /** Its place in the view's grid. */
  area: string;
  /** Stands in place of the title, such as tabs. */
  heading?: ReactNode;
  tools?: ReactNode;
  /** What it shows is no longer live. */
  stale?: boolean;
  children: ReactNode;
}

export function Panel({ title, area, heading, tools, stale, children }: PanelProps): ReactNode {
  return (
    <section className={`panel area-${area}`} aria-label={title}>
      <header>
        {heading ?? <h2>{title}</h2>}
        <div className="tools">
          {stale && <span className="badge warn">Not live</span>}
          {tools}
        </div>
      </header>
      <div className={stale ? 'body stale' : 'body'}>
        <ErrorBoundary>{children}</ErrorBoundary>
      </div>
    </section>
  );
}

export function Placeholder({ children }: { children: ReactNode }): ReactNode {
  return <div className="placeholder">{children}</div>;
}

/** What stands in for something that has not come: that it is loading, or why it failed. */
export function Pending({ of: { error } }: { of: Loaded<unknown> }): ReactNode {
  return error ? (
    <Placeholder>Not available: {error}.</Placeholder>
  ) : (
    <div className="placeholder loading">Loading…</div>
  );
}

export function isStale({ data, error }: Loaded<unknown>): boolean {
  return data !== undefined && error !== undefined;
}
