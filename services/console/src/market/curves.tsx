import type { FeedAuction } from '@parkett/feed';
import type { ReactNode } from 'react';
import { formatNumber } from '../lib/format.js';
import { useSize } from '../ui/use-size.js';
import type { CurvePoint } from './curve-points.js';

const MARGIN = { top: 22, right: 54, bottom: 24, left: 0 };
const CHARACTER_PIXELS = 7;
const LABEL_GAP = 16;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });

interface CurvesProps {
  points: CurvePoint[];
  auction: FeedAuction | null | undefined;
  places: number;
}

/** A round step that divides `most` into at most five. */
function gridStep(most: number): number {
  const power = 10 ** Math.max(Math.floor(Math.log10(most / 5)), 0);
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => most / step <= 5)!;
}

/** Supply and demand as steps over the price. The chart library's axis is for time only. */
export function Curves({ points, auction, places }: CurvesProps): ReactNode {
  const [box, { width, height }] = useSize();
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const [low, high] = [Number(points[0]!.price), Number(points.at(-1)!.price)];
  const most = Math.max(1, ...points.flatMap(({ demand, supply }) => [demand, supply]));
  const x = (price: string): number =>
    right * (high === low ? 0.5 : 0.09 + (0.82 * (Number(price) - low)) / (high - low));
  const y = (quantity: number): number => bottom - (quantity / most) * (bottom - MARGIN.top);

  // A buy limit holds at its price and below, and a sell limit at its price and above.
  const steps = (from: CurvePoint[], side: 'demand' | 'supply', end: number): string =>
    `M${x(from[0]!.price)} ${bottom}` +
    from.map((point) => `H${x(point.price)}V${y(point[side])}`).join('') +
    `H${end}`;
  const curves = [
    ['buy', steps(points.toReversed(), 'demand', MARGIN.left)],
    ['sell', steps(points, 'supply', right)],
  ];

  const step = gridStep(most);
  const grid = Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step);
  const marked = points.some(({ price }) => price === auction?.price) ? auction : undefined;
  // A label at the edge moves inward, since one that is cut would read as another price.
  const labelWidth =
    CHARACTER_PIXELS * Math.max(...points.map(({ price }) => formatNumber(price, places).length));
  const labelX = (price: string): number =>
    Math.min(Math.max(x(price), labelWidth / 2), width - labelWidth / 2);
  const areApart = (a: string, b: string): boolean =>
    Math.abs(labelX(a) - labelX(b)) > labelWidth + LABEL_GAP;
  const labelled = marked ? [marked.price] : [];
  for (const { price } of points) {
    if (labelled.every((other) => areApart(other, price))) labelled.push(price);
  }

  return (
    <div ref={box} className="chart">
      {width > 0 && (
        <svg className="curves" role="img" aria-label="Supply and demand">
          {grid.map((quantity) => (
            <g key={quantity}>
              <path className="grid" d={`M0 ${y(quantity)}H${right}`} />
              <text x={right + 8} y={y(quantity) + 4}>
                {COMPACT.format(quantity)}
              </text>
            </g>
          ))}
          {curves.map(([side, path]) => (
            <g key={side} className={side}>
              <path className="fill" d={`${path}V${bottom}Z`} />
              <path className="line" d={path} />
            </g>
          ))}
          <text className="buy" x={10} y={13}>
            Demand
          </text>
          <text className="sell" x={right - 4} y={13} textAnchor="end">
            Supply
          </text>
          {labelled.map((price) => (
            <text
              key={price}
              className={price === marked?.price ? 'accent' : undefined}
              x={labelX(price)}
              y={bottom + 16}
              textAnchor="middle"
            >
              {formatNumber(price, places)}
            </text>
          ))}
          {marked && (
            <g className="accent">
              <path className="mark" d={`M${x(marked.price)} ${MARGIN.top}V${bottom}`} />
              <circle cx={x(marked.price)} cy={y(marked.quantity)} r={4} />
            </g>
          )}
        </svg>
      )}
    </div>
  );
}
