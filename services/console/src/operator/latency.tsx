import { STAGES, type Stage, type Traffic } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatDuration, labelOf } from '../lib/format.js';
import type { Loaded } from '../lib/use-loaded.js';
import { Meter } from '../ui/bits.js';
import { isStale, Panel, Pending, Placeholder } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { LatencyChart } from './latency-chart.js';

/** Where a command spends each stage, in the order of its way. */
const SPENT: Record<Stage, string> = {
  gather: 'At the gateway, until its batch leaves',
  append: 'Until the broker has stored the batch',
  wait: 'From the broker until the matcher starts',
  match: 'In the matcher, with its whole batch',
  publish: 'Until the matcher has sent the events',
  deliver: 'At the gateway, until it has answered',
};

function Stages({ stages }: Traffic): ReactNode {
  const longest = Math.max(1e-6, ...STAGES.map((stage) => stages[stage].p50 ?? 0));
  const medianOf = (stage: Stage): ReactNode => (
    <>
      {formatDuration(stages[stage].p50)}
      <Meter share={(stages[stage].p50 ?? 0) / longest} />
    </>
  );
  return (
    <Table<Stage>
      label="Stages"
      list={{ data: { rows: [...STAGES] } }}
      empty=""
      keyOf={(stage) => stage}
      columns={[
        { title: 'Stage', cell: labelOf },
        { title: 'Median', kind: 'number', cell: medianOf },
        { title: '99%', kind: 'number', cell: (stage) => formatDuration(stages[stage].p99) },
        { title: 'Spent', cell: (stage) => <span className="dim spent">{SPENT[stage]}</span> },
      ]}
    />
  );
}

export function Latency({ traffic }: { traffic: Loaded<Traffic> }): ReactNode {
  const { data } = traffic;
  const first = data?.history.findIndex(({ p50 }) => p50 !== null) ?? -1;
  const legend = (
    <>
      <span>
        <i className="dot info" />
        Median
      </span>
      <span>
        <i className="dot warn" />
        99th percentile
      </span>
    </>
  );
  return (
    <Panel title="Latency" area="latency" stale={isStale(traffic)} tools={legend}>
      {data === undefined ? (
        <Pending of={traffic} />
      ) : first >= 0 ? (
        <div className="latency">
          <LatencyChart history={data.history.slice(first)} />
          <div className="stages">
            <Stages {...data} />
            <p className="footnote">
              Over the last {data.windowSeconds} s. Append and wait overlap, so the sum is more than
              the whole.
            </p>
          </div>
        </div>
      ) : (
        <Placeholder>No command has come in the last two minutes.</Placeholder>
      )}
    </Panel>
  );
}
