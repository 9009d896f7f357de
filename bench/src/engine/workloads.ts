import { figure } from '../spread.js';
import { engine, matcher, type Contender } from './contenders.js';
import { generateFlow, standingFlow, type Flow } from './flow.js';
import { INSTRUMENTS, mixedTape } from './mixed-tape.js';
import { peer } from './peer.js';
import { appleHour, publicFlow } from './recorded-flow.js';
import { loadRelease } from './release.js';
import { spreadTape, type Spreads } from './spread-tape.js';
import { tapeOf } from './tape.js';
import { engineOfManyMembers } from './with-limits.js';

const DEEP = { orders: 20_000, levels: 60 };
const WIDE = { orders: 200_000, levels: 100_000 };

const FLOWS = {
  public: async (count: number) => (await publicFlow(count)) ?? generateFlow(count),
  apple: appleHour,
  deep: (count: number) => standingFlow('a deep book', DEEP, count),
  wide: (count: number) => standingFlow('a wide book', WIDE, count),
};

const CONTENDERS = {
  engine: (flow: Flow) => engine(tapeOf(flow)),
  matcher: (flow: Flow) => matcher(tapeOf(flow)),
  coded: (flow: Flow) => matcher(tapeOf(flow, { shortCodes: true })),
  peer,
  limited: (flow: Flow) => engineOfManyMembers(flow, true),
  unlimited: (flow: Flow) => engineOfManyMembers(flow, false),
};

export type ContenderName = keyof typeof CONTENDERS | 'release';

/** Plain data, from which each process builds the same messages. */
export interface Workload {
  readonly kind: keyof typeof FLOWS | 'mix' | 'spreads';
  readonly spreads?: Spreads;
  readonly count: number;
}

export interface Entrant {
  readonly flow: string;
  readonly messages: number;
  readonly contender: Contender;
}

/** Gives nothing if the workload's file is missing. */
export async function entrantFor(
  { kind, count, spreads = 'none' }: Workload,
  name: ContenderName,
): Promise<Entrant | undefined> {
  if (kind === 'spreads')
    return { flow: 'futures', messages: count, contender: matcher(spreadTape(count, spreads)) };
  if (kind === 'mix') {
    const release = name === 'release' ? await loadRelease() : undefined;
    const play = release?.matcher ?? (name === 'engine' ? engine : name === 'matcher' && matcher);
    if (!play) throw new Error(`${name} cannot play the mix`);
    const tape = mixedTape(count, release);
    const flow = `all order types in ${figure(INSTRUMENTS)} instruments`;
    return { flow, messages: tape.timed.commands.length, contender: play(tape) };
  }
  if (name === 'release') throw new Error('the release plays only the mix');
  const flow = await FLOWS[kind](count);
  return (
    flow && { flow: flow.name, messages: flow.messages.length, contender: CONTENDERS[name](flow) }
  );
}
