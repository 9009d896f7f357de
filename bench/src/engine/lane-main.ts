// One contender of a race. It lists its trades, and then times a run whenever it is asked.
import { childSettings, serve } from '../serve.js';
import { rateOf, volumeOf, type Lane } from './race.js';
import { entrantFor, type ContenderName, type Workload } from './workloads.js';

/** The pass that lists the trades counts, and is enough for a slow contender. */
const WARM_UP_MS = 3000;

const entrant = await entrantFor(...(await childSettings<[Workload, ContenderName]>()));
let volume = 0;
let play: () => number;

serve({
  heat() {
    if (!entrant) return null;
    const startMs = performance.now();
    const trades = entrant.contender.listTrades();
    while (performance.now() - startMs < WARM_UP_MS) entrant.contender.prepare()();
    volume = volumeOf(trades);
    return { flow: entrant.flow, messages: entrant.messages, trades };
  },
  prepare: () => void (play = entrant!.contender.prepare()),
  run: () => rateOf(play, entrant!.messages, volume),
} satisfies Lane);
