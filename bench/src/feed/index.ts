import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { feedSocketUrl } from '@parkett/feed';
import { cleanUp, onCleanUp, ROOT, Venue } from '@parkett/test/support';
import { WebSocket } from 'ws';
import { atFixedRate, saturateFor, type Target } from '../cluster/drive.js';
import { Latencies, type Latency } from '../cluster/latency.js';
import { memberOf, WHOLE_VENUE } from '../cluster/parkett-target.js';

const AUDIENCES = [10, 100, 1000];
/** On one instrument, whose single orders every subscriber follows. */
const COMMANDS_PER_SECOND = 500;
const WARM_UP_MS = 1000;
const MAX_FLOOD_SECONDS = 60;

export interface AudienceFigures {
  subscribers: number;
  /** From the broker's time on a command, which has whole milliseconds, to its change at a subscriber. */
  delay: Latency;
  /** The member's own answers meanwhile. */
  answers: Latency;
  residentMib: number;
}

export interface FeedBench {
  audiences: AudienceFigures[];
  /** Under full load, with a subscriber that never reads: the process's memory after each second. */
  flood: { commandsPerSecond: number; cutOffAfterSeconds: number; residentMib: number[] };
}

interface Stage {
  url: string;
  instrument: string;
  target: Target;
  metric(name: string): Promise<number>;
}

async function joinAndNeverRead({ url, instrument }: Stage): Promise<WebSocket> {
  const socket = new WebSocket(feedSocketUrl(url));
  onCleanUp(() => socket.terminate());
  await once(socket, 'open');
  socket.send(JSON.stringify({ op: 'subscribe', channel: 'orders', instrument }));
  socket.pause();
  return socket;
}

const residentMib = async ({ metric }: Stage): Promise<number> =>
  Math.round((await metric('parkett_process_resident_memory_bytes')) / 2 ** 20);

async function measureAudience(
  stage: Stage,
  subscribers: number,
  durationMs: number,
): Promise<AudienceFigures> {
  const { url, instrument, target } = stage;
  const deaf = await joinAndNeverRead(stage);
  const audience = fork(join(ROOT, 'bench', 'dist', 'audience.js'), [
    url,
    instrument,
    String(subscribers - 1),
  ]);
  onCleanUp(() => audience.kill());
  const ended = once(audience, 'exit');
  const hear = async (): Promise<{ delay: Latency; interruptions: number }> => {
    const [message] = await Promise.race([once(audience, 'message'), ended]);
    if (audience.exitCode !== null) throw new Error("the subscribers' process has ended");
    return message;
  };
  const report = (): ReturnType<typeof hear> => (audience.send('report'), hear());

  await hear();
  await atFixedRate(target, COMMANDS_PER_SECOND, sleep(WARM_UP_MS), () => {});
  await report();
  const answers = new Latencies();
  await atFixedRate(target, COMMANDS_PER_SECOND, sleep(durationMs), (ms) => answers.record(ms));
  const memory = await residentMib(stage);
  // The last changes are still on their way, and they are the slowest if a queue has grown.
  await sleep(WARM_UP_MS);
  const { delay, interruptions } = await report();
  if (interruptions > 0) throw new Error(`${interruptions} reading subscribers were interrupted`);
  audience.disconnect();
  deaf.terminate();
  await ended;
  return { subscribers, delay, answers: answers.summary(), residentMib: memory };
}

async function flood(stage: Stage, seconds: number): Promise<FeedBench['flood']> {
  const dropped = (): Promise<number> => stage.metric('parkett_feed_dropped_total');
  const droppedBefore = await dropped();
  await joinAndNeverRead(stage);
  const memory: number[] = [];
  let rates = 0;
  let cutOffAfterSeconds = 0;
  while (memory.length < seconds || cutOffAfterSeconds === 0) {
    if (memory.length === MAX_FLOOD_SECONDS)
      throw new Error('the subscriber that never reads was not cut off');
    rates += await saturateFor(stage.target, 1000);
    memory.push(await residentMib(stage));
    if ((await dropped()) > droppedBefore) cutOffAfterSeconds ||= memory.length;
  }
  return { commandsPerSecond: rates / memory.length, cutOffAfterSeconds, residentMib: memory };
}

export async function runFeedBench({ quick }: { quick: boolean }): Promise<FeedBench> {
  try {
    const venue = await Venue.start(WHOLE_VENUE);
    const [url] = await venue.feeds();
    const { metrics } = (await venue.settled()).processes.find(
      ({ role }) => role === 'market-data',
    )!;
    const target = await memberOf(venue, 1);
    const metric = async (name: string): Promise<number> => {
      const text = await (await fetch(metrics!)).text();
      return Number(new RegExp(`^${name}(?:{.*})? (\\S+)`, 'm').exec(text)![1]);
    };
    const stage = { url: url!, instrument: target.workload.instruments[0]!, target, metric };
    const audiences: AudienceFigures[] = [];
    for (const subscribers of AUDIENCES) {
      audiences.push(await measureAudience(stage, subscribers, quick ? 2000 : 10_000));
    }
    return { audiences, flood: await flood(stage, quick ? 3 : 20) };
  } finally {
    await cleanUp();
  }
}

function percentiles({ p50Ms, p99Ms }: Latency): string {
  return `p50 ${p50Ms.toFixed(1)}, p99 ${p99Ms.toFixed(1)} ms`;
}

export function describeFeedBench({ audiences, flood: full }: FeedBench): string[] {
  const rate = Math.round(full.commandsPerSecond).toLocaleString('en');
  return [
    `Feed: ${COMMANDS_PER_SECOND} commands/s on one book, order by order; one subscriber never reads`,
    ...audiences.map(
      ({ subscribers, delay, answers, residentMib: memory }) =>
        `  ${String(subscribers).padStart(4)} subscribers: delay ${percentiles(delay)}; ` +
        `the member's answers ${percentiles(answers)}; ${memory} MiB`,
    ),
    `  At ${rate} commands/s, one that never reads is cut off within ${full.cutOffAfterSeconds} s`,
    `  The process's MiB after each second of that: ${full.residentMib.join(' ')}`,
  ];
}
