import type { KeyboardEvent, ReactNode } from 'react';

interface TabsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  selected: Name;
  onSelect: (name: NoInfer<Name>) => void;
  counts?: Record<string, number | undefined>;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** One stop for the Tab key; the arrow keys move within it. */
export function Tabs<Name extends string>(props: TabsProps<Name>): ReactNode {
  const { label, names, selected, onSelect, counts } = props;

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const step = STEPS[event.key];
    if (step) {
      const index = (names.indexOf(selected) + step + names.length) % names.length;
      onSelect(names[index]!);
      (event.currentTarget.children[index] as HTMLElement).focus();
    }
  }

  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          aria-selected={name === selected}
          tabIndex={name === selected ? 0 : -1}
          onClick={() => onSelect(name)}
        >
          {name}
          {Boolean(counts?.[name]) && <span className="count">{counts?.[name]}</span>}
        </button>
      ))}
    </div>
  );
}
