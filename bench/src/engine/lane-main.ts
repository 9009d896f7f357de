// One contender of a race. It lists its trades, and then times a run whenever it is asked.
import { childSettings, serve } from '../serve.js';
import { rateOf, volumeOf, type Lane } from './race.js';
import { entrantFor, type ContenderName, type Workload } from './workloads.js';

const entrant = await entrantFor(...childSettings<[Workload, ContenderName]>());
let volume = 0;
let play: () => number;

serve({
  heat() {
    if (!entrant) return null;
    const trades = entrant.contender.listTrades();
    volume = volumeOf(trades);
    return { flow: entrant.flow, messages: entrant.messages, trades };
  },
  prepare: () => void (play = entrant!.contender.prepare()),
  run: () => rateOf(play, entrant!.messages, volume),
} satisfies Lane);
