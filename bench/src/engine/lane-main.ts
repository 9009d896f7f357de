// One contender of a race. It lists its trades, and then times a run whenever it is asked.
import { rateOf, volumeOf, type Heat } from './race.js';
import { entrantFor, type ContenderName, type Workload } from './workloads.js';

const [workload, name] = JSON.parse(process.argv[2]!) as [Workload, ContenderName];
const entrant = await entrantFor(workload, name);
if (entrant) {
  const { flow, messages, contender } = entrant;
  const trades = contender.listTrades();
  const volume = volumeOf(trades);
  process.on('message', () => process.send!(rateOf(contender, messages, volume)));
  process.send!({ flow, messages, trades } satisfies Heat);
} else {
  process.send!(null);
}
