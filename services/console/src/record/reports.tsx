import { useState, type ReactNode } from 'react';
import { formatNumber, labelOf, NOTHING } from '../lib/format.js';
import type { ConsoleSession } from '../session/session.js';
import { Action } from '../ui/bits.js';
import { ask } from '../ui/dialog.js';
import type { Field, Values } from '../ui/fields.js';
import { Form } from '../ui/form.js';
import { Panel, Placeholder } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';
import { labelOfField } from './labels.js';
import { download, readReport, type ReportRow } from './files.js';

const REPORTS = ['settlement', 'order-to-trade', 'self-trades'];
const EXPORTS = ['order_events.parquet', 'trades.parquet', 'rts24.csv'];

const DAY: Field = { name: 'day', label: 'Day', kind: 'date', required: true };
const FIELDS: Field[] = [{ name: 'name', label: 'Report', choices: REPORTS, required: true }, DAY];

interface Report {
  name: string;
  day: string;
  rows: ReportRow[];
}

/** Decimals come as text, and so may an id that has only digits, so the name tells them apart. */
const FIGURES = /quantity|price|cash|bought|sold|net|orders|trades|ratio/i;

function columnOf(name: string): Column<ReportRow> {
  const title = labelOfField(name);
  return FIGURES.test(name)
    ? { title, kind: 'number', cell: (row) => formatNumber(row[name] as string | null) }
    : { title, cell: (row) => String(row[name] ?? NOTHING) };
}

function exportDay(session: ConsoleSession, values: Values): void {
  ask<{ file: string; day: string; mic?: string }>({
    title: 'Export a day',
    text: "The file has the whole day's record. Only RTS 24 takes the venue's MIC.",
    fields: [
      { name: 'file', label: 'File', choices: EXPORTS, verbatim: true, required: true, wide: true },
      DAY,
      { name: 'mic', label: 'MIC', hint: 'None' },
    ],
    values: { file: EXPORTS[0]!, day: values.day ?? '' },
    submitLabel: 'Download',
    run: ({ file, day, mic }) =>
      download(session, `exports/${file}`, { day, mic }, `${day}-${file}`),
  });
}

function Rows({ session, report }: { session: ConsoleSession; report: Report }): ReactNode {
  const { name, day, rows } = report;
  const save = (): Promise<void> =>
    download(session, `reports/${name}`, { day, format: 'csv' }, `${day}-${name}.csv`);
  return (
    <>
      <Table
        label="Report rows"
        list={{ data: { rows } }}
        empty="The report has no rows."
        keyOf={(row) => rows.indexOf(row)}
        columns={Object.keys(rows[0] ?? {}).map(columnOf)}
      />
      <div className="footnote buttons">
        <span>
          {labelOf(name)} of {day}
        </span>
        <Action run={save}>Download as CSV</Action>
      </div>
    </>
  );
}

export function Reports({ session, today }: { session: ConsoleSession; today: string }): ReactNode {
  const [values, setValues] = useState<Values>({ name: REPORTS[0]!, day: today });
  const [report, setReport] = useState<Report>();

  async function show({ name, day }: Omit<Report, 'rows'>): Promise<void> {
    setReport(undefined);
    setReport({ name, day, rows: await readReport(session, name, day) });
  }

  return (
    <Panel
      title="Reports"
      area="reports"
      tools={<Action run={() => exportDay(session, values)}>Export a day</Action>}
    >
      <div className="filters">
        <Form
          fields={FIELDS}
          values={values}
          onChange={setValues}
          submitLabel="Show"
          onSubmit={show}
        />
      </div>
      {report ? (
        <Rows session={session} report={report} />
      ) : (
        <Placeholder>Choose a report and a day.</Placeholder>
      )}
    </Panel>
  );
}
