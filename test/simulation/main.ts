import { parseArgs } from 'node:util';
import { simulate } from './simulate.js';

const { values } = parseArgs({
  options: { seeds: { type: 'string', default: '1000' }, from: { type: 'string', default: '1' } },
});
const [from, seeds] = [Number(values.from), Number(values.seeds)];
if (!Number.isSafeInteger(from) || !Number.isSafeInteger(seeds) || seeds < 1) {
  console.error('usage: npm run simulate -- [--seeds COUNT] [--from FIRST_SEED]');
  process.exit(2);
}

const total = { commands: 0, trades: 0, faults: 0, moves: 0 };
for (let seed = from; seed < from + seeds; seed++) {
  try {
    const { commands, trades, faults, moves } = await simulate(seed);
    total.commands += commands;
    total.trades += trades.length;
    total.moves += moves;
    total.faults += faults.length;
  } catch (error) {
    console.error(`Seed ${seed} failed: ${(error as Error).stack}`);
    console.error(`To replay it: npm run simulate -- --from ${seed} --seeds 1`);
    process.exit(1);
  }
}
console.log(
  `${seeds} seeds kept every promise: ${total.commands} commands, ${total.trades} trades, ${total.moves} moves and ` +
    `${total.faults} faults, besides those of the network.`,
);
