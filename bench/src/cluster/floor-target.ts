import { once } from 'node:events';
import { join } from 'node:path';
import type { CommandInput } from '@parkett/schema';
import {
  freePort,
  onCleanUp,
  Process,
  ROOT,
  startBinaryBroker,
  waitFor,
} from '@parkett/test/support';
import { pack, Unpackr } from 'msgpackr';
import { WebSocket } from 'ws';
import type { Target } from './drive.js';
import { Workload } from './workload.js';

const MAX_COMMANDS_PER_MESSAGE = 1000;
/** Above all that a run has on its way at once. */
const SLOTS = 1 << 20;
const unpackr = new Unpackr({ useRecords: true, mapsAsObjects: true });

interface Answer {
  event: string;
  requestId: number;
}

async function startService(role: string, brokerUrl: string, port: number): Promise<void> {
  const script = join(ROOT, 'bench', 'dist', 'floor.js');
  const service = new Process(process.execPath, [script, role, brokerUrl, String(port)]);
  await waitFor(`the floor's ${role}`, () => !service.running || service.stdout.includes('ready'));
  if (!service.running) {
    throw new Error(`the floor's ${role} ended: ${service.stderr}`);
  }
}

/** A broker, the floor's gateway and matcher, and a bare WebSocket client. */
export async function startFloor(instruments: string[]): Promise<Target> {
  const [brokerUrl, port] = await Promise.all([startBinaryBroker(), freePort()]);
  await Promise.all(['gateway', 'matcher'].map((role) => startService(role, brokerUrl, port)));
  const socket = new WebSocket(`ws://127.0.0.1:${port}`, { perMessageDeflate: false });
  await once(socket, 'open');
  onCleanUp(() => socket.terminate());

  // As in the SDK, fixed slots spare the collector the old tables of a `Map`.
  const waiting = Array.from<((answer: Answer) => void) | undefined>({ length: SLOTS });
  socket.on('message', (data) => {
    for (const answer of unpackr.unpack(data as Buffer) as Answer[]) {
      waiting[answer.requestId % SLOTS]!(answer);
      waiting[answer.requestId % SLOTS] = undefined;
    }
  });

  const unsent: CommandInput[] = [];
  const flush = (): void => {
    while (unsent.length > 0) {
      socket.send(pack(unsent.splice(0, MAX_COMMANDS_PER_MESSAGE)));
    }
  };
  let lastId = 0;
  const send = (command: CommandInput): Promise<Answer> => {
    command.requestId = ++lastId;
    if (unsent.push(command) === 1) {
      process.nextTick(flush);
    }
    return new Promise((resolve) => (waiting[lastId % SLOTS] = resolve));
  };
  return { workload: new Workload(instruments), send };
}
