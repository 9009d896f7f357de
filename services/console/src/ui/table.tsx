import type { MouseEvent, ReactNode } from 'react';
import type { Listed, Loaded } from '../lib/use-loaded.js';
import { Pending, Placeholder } from './panel.js';
import { useFit } from './use-fit.js';

const MAX_ROWS = 300;

export interface Column<Row> {
  title: string;
  /** Numbers stand to the right, and so do buttons, which get no visible heading. Only `text` wraps. */
  kind?: 'number' | 'text' | 'actions';
  cell(row: Row): ReactNode;
}

interface TableProps<Row> {
  label: string;
  list: Loaded<Listed<Row>>;
  columns: Column<Row>[];
  keyOf(row: Row): string | number;
  empty: string;
  /** What a click on a row does. The row needs a button that does the same, for the keyboard. */
  onOpen?(row: Row): void;
}

/** A click on a control, or one that ends a selection of text, is not meant for the row. */
function isForRow({ target }: MouseEvent): boolean {
  return !(target as Element).closest('a, button, .actions') && !getSelection()?.toString();
}

export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, list, columns, keyOf, empty, onOpen } = props;
  const box = useFit();
  if (list.data === undefined) {
    return <Pending of={list} />;
  }
  const rows = list.data.rows.slice(0, MAX_ROWS);
  if (rows.length === 0) {
    return <Placeholder>{empty}</Placeholder>;
  }
  return (
    <div ref={box} className="scroll" tabIndex={0} role="group" aria-label={label}>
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
            <tr
              key={keyOf(row)}
              className={onOpen && 'opens'}
              onClick={onOpen && ((event) => isForRow(event) && onOpen(row))}
            >
              {columns.map(({ title, kind, cell }) => (
                <td key={title} className={kind} data-title={title}>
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
