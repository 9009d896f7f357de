import type { ReactNode } from 'react';

interface SearchProps {
  label: string;
  hint: string;
  value: string;
  onChange(value: string): void;
  /** Further filters. */
  children?: ReactNode;
}

/** The line above a table that narrows it. */
export function Search({ label, hint, value, onChange, children }: SearchProps): ReactNode {
  return (
    <div className="search">
      <input
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={hint}
        maxLength={64}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
      {children}
    </div>
  );
}
