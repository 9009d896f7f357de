import type { TrafficSecond } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatTime } from '../lib/format.js';
import { useSize } from '../ui/use-size.js';
import { latencyAxis } from './latency-axis.js';

const MARGIN = { top: 12, right: 54, bottom: 24, left: 8 };
const LABEL_PIXELS = 16;
const TIME_LABEL_PIXELS = 110;

/** The chart library spaces a logarithmic axis's labels evenly in value, which piles them up. */
export function LatencyChart({ history }: { history: TrafficSecond[] }): ReactNode {
  const [box, { width, height }] = useSize();
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const axis = latencyAxis(
    history.flatMap(({ p50, p99 }) => [p50 ?? [], p99 ?? []].flat()),
    Math.floor((bottom - MARGIN.top) / LABEL_PIXELS),
  );
  const x = (index: number): number =>
    MARGIN.left + ((right - MARGIN.left) * index) / Math.max(history.length - 1, 1);
  const y = (seconds: number): number => bottom - axis.shareOf(seconds) * (bottom - MARGIN.top);

  // A second with no command breaks the line, and a lone second shows as a dot.
  const lineOf = (name: 'p50' | 'p99'): string =>
    history
      .map(({ [name]: seconds }, index) => {
        const pen = (history[index - 1]?.[name] ?? null) === null ? 'M' : 'L';
        return seconds === null ? '' : `${pen}${x(index)} ${y(seconds)}h0`;
      })
      .join('');
  const labelEvery = Math.ceil((history.length * TIME_LABEL_PIXELS) / Math.max(right, 1));

  return (
    <div ref={box} className="chart">
      {width > 0 && (
        <svg className="curves" role="img" aria-label="Latency, second by second">
          {axis.ticks.map(({ seconds, label }) => (
            <g key={label} className="tick">
              <path className="grid" d={`M0 ${y(seconds)}H${right}`} />
              <text x={right + 8} y={y(seconds) + 4}>
                {label}
              </text>
            </g>
          ))}
          {history.map(
            ({ time }, index) =>
              index % labelEvery === 0 &&
              x(index) + TIME_LABEL_PIXELS / 2 < right && (
                <text key={time} x={x(index)} y={bottom + 17}>
                  {formatTime(time)}
                </text>
              ),
          )}
          <path className="line percentile" d={lineOf('p99')} />
          <path className="line median" d={lineOf('p50')} />
        </svg>
      )}
    </div>
  );
}
