import { STAGES, type Stage, type Traffic, type TrafficSecond } from '@parkett/schema';
import { LineSeries, PriceScaleMode, type IChartApi, type ISeriesApi } from 'lightweight-charts';
import { useEffect, type ReactNode } from 'react';
import { formatDuration, labelOf } from '../lib/format.js';
import type { Loaded } from '../lib/use-loaded.js';
import { Meter } from '../ui/bits.js';
import { isStale, Panel, Pending, Placeholder } from '../ui/panel.js';
import { Table } from '../ui/table.js';
import { chartTime, colour, useChart } from '../ui/use-chart.js';

const LINES = [
  ['p99', 'accent'],
  ['p50', 'info'],
] as const;

function addSeries(chart: IChartApi): { chart: IChartApi; lines: ISeriesApi<'Line'>[] } {
  chart.applyOptions({ handleScroll: false, handleScale: false, timeScale: { fixLeftEdge: true } });
  // One slow second would otherwise flatten the rest for two minutes.
  chart.priceScale('right').applyOptions({ mode: PriceScaleMode.Logarithmic });
  const lines = LINES.map(([, name]) =>
    chart.addSeries(LineSeries, {
      color: colour(name),
      lineWidth: 2,
      priceLineVisible: false,
      priceFormat: {
        type: 'custom',
        minMove: 0.01,
        formatter: (millis: number) => (millis < 0 ? '' : formatDuration(millis / 1000)),
      },
    }),
  );
  return { chart, lines };
}

function Chart({ history }: { history: TrafficSecond[] }): ReactNode {
  const [box, drawing] = useChart(addSeries);
  useEffect(() => {
    LINES.forEach(([name], index) =>
      drawing?.lines[index]!.setData(
        history.map(({ time, [name]: seconds }) => ({
          time: chartTime(time),
          ...(seconds !== null && { value: seconds * 1000 }),
        })),
      ),
    );
    drawing?.chart.timeScale().fitContent();
  }, [drawing, history]);
  return <div ref={box} className="chart" role="img" aria-label="Latency, second by second" />;
}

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
          <Chart history={data.history.slice(first)} />
          <Stages {...data} />
        </div>
      ) : (
        <Placeholder>No command has come in the last two minutes.</Placeholder>
      )}
    </Panel>
  );
}
