import { Counter, Gauge, type Registry } from 'prom-client';

// These metrics are read when they are scraped, so the way of an order pays nothing for them.

/** The values by label. One that is undefined is left out. */
export type Readings = Iterable<readonly [label: string, value: number | undefined]>;

type Read = [read: () => number] | [label: string, read: () => Readings | Promise<Readings>];
type Define = (registry: Registry, name: string, help: string, ...args: Read) => void;

function define(Kind: typeof Gauge | typeof Counter): Define {
  return (registry, name, help, ...args) => {
    const labelNames = args.length === 2 ? [args[0]] : [];
    const collect = async (): Promise<void> => {
      const readings: Readings = args.length === 2 ? await args[1]() : [['', args[0]()]];
      metric.reset();
      for (const [label, value] of readings) {
        if (value !== undefined) {
          metric.inc(Object.fromEntries(labelNames.map((key) => [key, label])), value);
        }
      }
    };
    const metric: Pick<Counter, 'inc' | 'reset'> = new Kind({
      name,
      help,
      labelNames,
      registers: [registry],
      collect,
    });
  };
}

export const gauge: Define = define(Gauge);
/** `read` gives the total since the process began. */
export const counter: Define = define(Counter);

/** Totals by name, cheap enough to raise for each order. */
export class Totals {
  all = 0;
  private readonly cells = new Map<string, { total: number }>();

  /** Names that are known from the start show as 0, so that `rate` sees their first rise. */
  constructor(known: Iterable<string> = []) {
    for (const name of known) {
      this.add(name, 0);
    }
  }

  add(name: string, amount = 1): void {
    let cell = this.cells.get(name);
    if (cell === undefined) {
      this.cells.set(name, (cell = { total: 0 }));
    }
    cell.total += amount;
    this.all += amount;
  }

  read(): Readings {
    return [...this.cells].map(([name, { total }]) => [name, total]);
  }
}

/** Lets the metrics of one scrape, which are all read in the same turn, share one reading. */
export function oncePerScrape<T>(read: () => T): () => T {
  let reading: { value: T } | undefined;
  return () => {
    if (reading === undefined) {
      reading = { value: read() };
      setImmediate(() => (reading = undefined));
    }
    return reading.value;
  };
}
