import {
  ColorType,
  createChart,
  CrosshairMode,
  type IChartApi,
  type UTCTimestamp,
} from 'lightweight-charts';
import { useEffect, useRef, useState, type RefObject } from 'react';

/** A colour of the style sheet, for drawing on a canvas. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** The library shows UTC, so times are shifted by the viewer's present offset. */
const OFFSET_SECONDS = new Date().getTimezoneOffset() * 60;

export function chartTime(time: string): UTCTimestamp {
  return (Math.floor(Date.parse(time) / 1000) - OFFSET_SECONDS) as UTCTimestamp;
}

/** Puts a chart into the element that gets the ref. `addSeries` must be the same at each call. */
export function useChart<Series>(
  addSeries: (chart: IChartApi) => Series,
): [RefObject<HTMLDivElement | null>, Series | undefined] {
  const box = useRef<HTMLDivElement>(null);
  const [series, setSeries] = useState<Series>();

  useEffect(() => {
    const line = { color: colour('grid') };
    const crosshair = { color: colour('dim'), labelBackgroundColor: colour('edge') };
    const chart = createChart(box.current!, {
      autoSize: true,
      layout: {
        background: { type: ColorType.Solid, color: colour('panel') },
        textColor: colour('dim'),
        fontFamily: getComputedStyle(document.body).fontFamily,
        fontSize: 11,
        // The logo needs an inline style sheet, which the page forbids. The footer has the credit.
        attributionLogo: false,
      },
      localization: { locale: 'en-GB' },
      grid: { vertLines: line, horzLines: line },
      crosshair: { mode: CrosshairMode.Normal, vertLine: crosshair, horzLine: crosshair },
      rightPriceScale: { borderColor: colour('line'), entireTextOnly: true },
      timeScale: {
        borderColor: colour('line'),
        timeVisible: true,
        secondsVisible: true,
        allowBoldLabels: false,
      },
      // On a phone, a finger must still be able to scroll the page.
      handleScroll: { vertTouchDrag: false },
    });
    setSeries(addSeries(chart));
    return () => chart.remove();
  }, [addSeries]);

  return [box, series];
}
