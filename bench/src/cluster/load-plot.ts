import { figure } from '../spread.js';
import type { LoadPoint } from './load-curve.js';

const [WIDTH, HEIGHT] = [760, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 740, 44, 348];
const LINES = [
  { name: 'Parkett p50', side: 'parkett', of: 'p50Ms', colour: '#0b5cad', dashes: '0' },
  { name: 'Parkett p99', side: 'parkett', of: 'p99Ms', colour: '#0b5cad', dashes: '6 4' },
  { name: 'Yardstick p50', side: 'floor', of: 'p50Ms', colour: '#b35900', dashes: '0' },
  { name: 'Yardstick p99', side: 'floor', of: 'p99Ms', colour: '#b35900', dashes: '6 4' },
] as const;

function label(x: number, y: number, text: string, anchor = 'middle'): string {
  return `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" text-anchor="${anchor}">${text}</text>`;
}

/** The load curve as SVG, with latency on a logarithmic scale. */
export function plotLoadCurve(points: readonly LoadPoint[]): string {
  const powers = points.flatMap((point) =>
    LINES.map(({ side, of }) => Math.log10(point[side][of])),
  );
  const [lowest, highest] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const mostRate = points.at(-1)!.perSecond;
  const x = (rate: number): number => LEFT + ((RIGHT - LEFT) * rate) / mostRate;
  const y = (ms: number): number =>
    BOTTOM - ((BOTTOM - TOP) * (Math.log10(ms) - lowest)) / (highest - lowest);

  const parts = [`<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`];
  for (let power = lowest; power <= highest; power++) {
    const at = y(10 ** power);
    parts.push(`<path d="M${LEFT} ${at.toFixed(0)}H${RIGHT}" stroke="#ddd"/>`);
    parts.push(label(LEFT - 8, at + 4, `${10 ** power} ms`, 'end'));
  }
  const step = 10 ** Math.floor(Math.log10(mostRate / 1.5));
  for (let rate = 0; rate <= mostRate; rate += step) {
    parts.push(label(x(rate), BOTTOM + 20, `${figure(rate / 1000)}k`));
  }
  parts.push(label((LEFT + RIGHT) / 2, HEIGHT - 10, 'Commands a second'));
  LINES.forEach(({ name, side, of, colour, dashes }, index) => {
    const stroke = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"`;
    const corners = points.map(
      (point) => `${x(point.perSecond).toFixed(0)},${y(point[side][of]).toFixed(0)}`,
    );
    const keyX = LEFT + index * 165;
    parts.push(`<polyline points="${corners.join(' ')}" ${stroke}/>`);
    parts.push(`<path d="M${keyX} 18h32" ${stroke}/>`, label(keyX + 40, 22, name, 'start'));
  });
  const frame = `viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>\n${parts.join('\n')}\n</svg>\n`;
}
