import { counted } from '@parkett/files/errors';
import { MAKER, TAKER, type Departure, type Replayed } from '@parkett/files/recordings';
import type { OrderInput, PublicRejected, PublicTrade, Report } from '@parkett/schema';

type Kind = Departure | 'met-member' | 'rejected' | 'not-restored';

/** One way in which the replay has not followed its recording. */
export interface Departures {
  kind: Kind;
  count: number;
  /** The first few. In a binary file they are the numbers of records. */
  lines: number[];
  /** Of the first rejection. */
  message?: string;
}

export interface Summary {
  rows: number;
  skipped: number;
  executions: number;
  /** The executions that took their whole size from the order that the recording names. */
  sameOrder: number;
  departures?: Departures[];
}

const LINES_SHOWN = 5;

const MEANINGS: Record<Kind, [one: string, what: string]> = {
  'never-added': ['row', 'on an order that the file has not added'],
  'not-in-book': ['execution', 'outside the visible book'],
  crossed: ['order', 'held back while the recorded book was crossed'],
  'out-of-turn': ['execution', 'out of price-time order, after which the book was put right'],
  'met-member': ['trade', 'with another member'],
  rejected: ['command', 'rejected'],
  'not-restored': [
    'recorded order',
    "left out at the end, where another member's order is in the way",
  ],
};

/** Another member may have filled the order, or have kept it alive. */
const CAUSED_BY_OTHERS = ['unknown-order', 'duplicate-id'];

/** How closely a replay follows its recording. */
export class ReplayScore {
  readonly instruments = new Set<string>();
  private readonly counts = { rows: 0, skipped: 0, executions: 0, sameOrder: 0 };
  private readonly departures = new Map<string, Departures>();
  private trades = 0;
  private shares = 0n;
  /** By the id of the order that was sent for each. */
  private readonly undecided = new Map<string, { executes: string; quantity: number }>();
  /** Of the latest row that has had an answer. */
  private line: number | undefined;

  get summary(): Summary {
    const departures = [...this.departures.values()];
    return { ...this.counts, ...(departures.length > 0 && { departures }) };
  }

  sending({ line, skipped, executes, commands, departure }: Replayed): void {
    if (line !== undefined) this.counts.rows++;
    if (skipped) this.counts.skipped++;
    if (departure) this.depart(departure, line);
    if (executes === undefined) return;
    this.counts.executions++;
    const { id, quantity } = commands.find(({ member }) => member === TAKER) as OrderInput;
    this.undecided.set(id, { executes, quantity });
  }

  answered(answer: Report, line: number | undefined, hasOthers: boolean): void {
    this.line = line ?? this.line;
    if (answer.event !== 'rejected') return;
    if (answer.member === TAKER) this.undecided.delete(answer.id ?? '');
    if (!hasOthers || !CAUSED_BY_OTHERS.includes(answer.reason))
      this.depart('rejected', line, answer);
  }

  notRestored(): void {
    this.depart('not-restored', undefined);
  }

  /** Any report in one of the replay's instruments. */
  see(report: Report): void {
    if (report.event === 'trade') this.seeTrade(report);
    else if (report.event === 'cancelled' && report.member === TAKER)
      this.undecided.delete(report.id);
  }

  /** The rejections that a user should hear of. */
  notes(): string[] {
    return [...this.departures.values()]
      .filter(({ kind }) => kind === 'rejected')
      .map(({ count, message }) => `${counted(count, 'command')} rejected as ${message}`);
  }

  describe(): string[] {
    const { rows, skipped, executions, sameOrder } = this.counts;
    const write = (count: number | bigint): string => count.toLocaleString('en-US');
    const [only] = this.instruments;
    const { size } = this.instruments;
    const departures = [...this.departures.values()].map(({ kind, count, lines }) => {
      const [one, what] = MEANINGS[kind];
      const where = `${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}${count > lines.length ? ', …' : ''}`;
      return `  ${counted(count, one)} ${what}${lines.length > 0 ? ` (${where})` : ''}`;
    });
    return [
      `Replayed ${counted(rows, 'row')} into ${size === 1 ? only : counted(size, 'instrument')}`,
      `  ${write(skipped)} skipped`,
      `  ${counted(executions, 'execution')}, ${write(sameOrder)} on the same order as recorded`,
      `  ${counted(this.trades, 'trade')} for ${write(this.shares)} shares`,
      ...(departures.length > 0 ? ['Where it could not follow the recording:', ...departures] : []),
    ];
  }

  private seeTrade({ buy, sell, quantity }: PublicTrade): void {
    const own = [buy, sell].filter((party) => party?.member === MAKER || party?.member === TAKER);
    if (own.length === 0) return;
    this.trades++;
    this.shares += BigInt(quantity);
    if (own.length === 1) this.depart('met-member', this.line);
    const [taker, maker] = buy?.member === TAKER ? [buy, sell] : [sell, buy];
    const expected = taker?.member === TAKER && this.undecided.get(taker.id);
    if (!expected) return;
    this.undecided.delete(taker.id);
    if (maker?.member === MAKER && maker.id === expected.executes && quantity === expected.quantity)
      this.counts.sameOrder++;
  }

  private depart(kind: Kind, line: number | undefined, rejection?: PublicRejected): void {
    const key = `${kind} ${rejection?.reason}`;
    const message = rejection && `${rejection.reason}; the first: ${rejection.message}`;
    if (!this.departures.has(key))
      this.departures.set(key, { kind, count: 0, lines: [], ...(message && { message }) });
    const departures = this.departures.get(key)!;
    departures.count++;
    if (line !== undefined && departures.lines.length < LINES_SHOWN) departures.lines.push(line);
  }
}
