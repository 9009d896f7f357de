import { CANDLE_INTERVALS, type Candle, type CandleInterval } from '@parkett/feed';
import {
  CandlestickSeries,
  HistogramSeries,
  type IChartApi,
  type ISeriesApi,
} from 'lightweight-charts';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Panel, Pending, Placeholder } from '../ui/panel.js';
import { Tabs } from '../ui/tabs.js';
import { chartTime, colour, useChart } from '../ui/use-chart.js';
import type { Instrument } from './instruments.js';
import { useCandles } from './use-topic.js';

/** A young chart shows few, wide candles, and narrows them as more come. */
const FEWEST_IN_VIEW = 22;
const MOST_IN_VIEW = 90;

interface Drawing {
  chart: IChartApi;
  prices: ISeriesApi<'Candlestick'>;
  volumes: ISeriesApi<'Histogram'>;
}

function addSeries(chart: IChartApi): Drawing {
  const [up, down] = [colour('buy'), colour('sell')];
  const volumes = chart.addSeries(HistogramSeries, {
    priceScaleId: 'volume',
    priceFormat: { type: 'volume' },
    lastValueVisible: false,
    priceLineVisible: false,
  });
  const prices = chart.addSeries(CandlestickSeries, {
    upColor: up,
    downColor: down,
    wickUpColor: up,
    wickDownColor: down,
    borderVisible: false,
  });
  prices.priceScale().applyOptions({ scaleMargins: { top: 0.08, bottom: 0.22 } });
  volumes.priceScale().applyOptions({ scaleMargins: { top: 0.84, bottom: 0 } });
  return { chart, prices, volumes };
}

function Chart({ candles, places }: { candles: Candle[]; places: number }): ReactNode {
  const [box, drawing] = useChart(addSeries);
  const drawn = useRef(0);

  useEffect(() => {
    if (!drawing) return;
    const bars = candles.map(({ time, open, high, low, close, volume }) => ({
      time: chartTime(time),
      open: Number(open),
      high: Number(high),
      low: Number(low),
      close: Number(close),
      volume,
    }));
    const [up, down] = [colour('buy-soft'), colour('sell-soft')];
    const priceFormat = { precision: places, minMove: Number(`1e-${places}`) };
    drawing.prices.applyOptions({ priceFormat });
    drawing.prices.setData(bars);
    drawing.volumes.setData(
      bars.map(({ time, volume, open, close }) => ({
        time,
        value: volume,
        color: close < open ? down : up,
      })),
    );
    if (drawn.current < Math.min(bars.length, MOST_IN_VIEW)) {
      const inView = Math.min(Math.max(bars.length, FEWEST_IN_VIEW), MOST_IN_VIEW);
      const range = { from: bars.length - inView - 1, to: bars.length + 1 };
      drawing.chart.timeScale().setVisibleLogicalRange(range);
    }
    drawn.current = bars.length;
  }, [drawing, candles, places]);

  return <div ref={box} className="chart" role="img" aria-label="Candles and volume" />;
}

export function Candles(props: { instrument: Instrument; stale: boolean }): ReactNode {
  const { id, places } = props.instrument;
  const [interval, choose] = useState<CandleInterval>(CANDLE_INTERVALS[0]);
  const candles = useCandles(id, interval);
  return (
    <Panel
      title="Chart"
      area="chart"
      stale={props.stale}
      tools={
        <Tabs label="Interval" names={CANDLE_INTERVALS} selected={interval} onSelect={choose} />
      }
    >
      {candles.data === undefined ? (
        <Pending of={candles} />
      ) : candles.data.length === 0 ? (
        <Placeholder>The chart begins with the first trade.</Placeholder>
      ) : (
        <Chart candles={candles.data} places={places} />
      )}
    </Panel>
  );
}
