import type { ReactNode } from 'react';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import { Pending, Placeholder } from './panel.js';

const MAX_ROWS = 300;

export interface Column<Row> {
  title: string;
  /** Numbers stand to the right, and so do buttons, which get no visible heading. */
  kind?: 'number' | 'actions';
  cell(row: Row): ReactNode;
}

interface TableProps<Row> {
  label: string;
  list: Loaded<Listed<Row>>;
  columns: Column<Row>[];
  keyOf(row: Row): string | number;
  empty: string;
}

export function Table<Row>({ label, list, columns, keyOf, empty }: TableProps<Row>): ReactNode {
  if (list.data === undefined) {
    return <Pending of={list} />;
  }
  const rows = list.data.rows.slice(0, MAX_ROWS);
  if (rows.length === 0) {
    return <Placeholder>{empty}</Placeholder>;
  }
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label={label}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th key={title} className={kind} scope="col">
                {kind === 'actions' ? <span className="unseen">{title}</span> : title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={keyOf(row)}>
              {columns.map(({ title, kind, cell }) => (
                <td key={title} className={kind}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {(list.data.cut || list.data.rows.length > MAX_ROWS) && (
        <p className="footnote">There are more than the {rows.length} shown.</p>
      )}
    </div>
  );
}
