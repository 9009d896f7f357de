// A member that sends one command as fast as the venue takes it, in several sessions.
import { once } from 'node:events';
import { connect, type Client } from '@parkett/client';
import type { CommandInput } from '@parkett/schema';
import { WebSocket } from 'ws';
import { childSettings, serve } from '../serve.js';
import { commandsOf, CROWDED, IDLE_SESSIONS, NOT_READING, type Offence } from './worst-commands.js';

const SESSIONS = 4;
/** Unanswered commands in each session. */
const WINDOW = 500;

export interface Offender {
  /** Logs on, and rests so many buy orders. */
  prepare(member: string, token: string, orders: number): Promise<void>;
  start(offence: Offence): Promise<void>;
  /** Logs off, and counts its answers by event or reason. */
  finish(): Record<string, number>;
}

const urls = await childSettings<string[]>();
let run: { member: string; token: string; clients: Client[]; answers: Record<string, number> };
let idle: WebSocket[] = [];

async function openIdleSession(): Promise<WebSocket> {
  const socket = new WebSocket(`${urls[0]!.replace('http', 'ws')}/v1/session`);
  await once(socket, 'open');
  socket.on('error', () => {}).send(JSON.stringify({ op: 'logon', token: run.token }));
  await once(socket, 'message');
  socket.pause();
  return socket;
}

/** Keeps every session's window full, until `next` has no more or the session has ended. */
async function flood(next: () => CommandInput | undefined): Promise<void> {
  const { clients, answers } = run;
  const keepSending = async (client: Client): Promise<void> => {
    for (let command = next(); command; command = next()) {
      const answer = await client.send(command);
      const outcome = answer.event === 'rejected' ? answer.reason : answer.event;
      answers[outcome] = (answers[outcome] ?? 0) + 1;
    }
  };
  await Promise.allSettled(
    clients.flatMap((client) => Array.from({ length: WINDOW }, () => keepSending(client))),
  );
}

serve({
  async prepare(member, token, orders) {
    const logOn = (): Promise<Client> => connect({ url: urls, token, reports: 'own' });
    run = {
      member,
      token,
      clients: await Promise.all(Array.from({ length: SESSIONS }, logOn)),
      answers: {},
    };
    const terms = { op: 'order', instrument: CROWDED, side: 'buy', quantity: 1 } as const;
    let placed = 0;
    await flood(() =>
      placed < orders
        ? { ...terms, price: String(1 + (placed % 50)), id: `rest${placed++}` }
        : undefined,
    );
    if (run.answers.accepted !== orders) throw new Error(JSON.stringify(run.answers));
    run.answers = {};
  },
  async start(offence) {
    const length = offence.variant === NOT_READING ? IDLE_SESSIONS : 0;
    idle = await Promise.all(Array.from({ length }, openIdleSession));
    const commandOf = commandsOf(offence, run.member);
    let number = 0;
    void flood(() => commandOf(number++));
  },
  finish() {
    run.clients.forEach((client) => client.destroy());
    idle.forEach((socket) => socket.terminate());
    return run.answers;
  },
} satisfies Offender);
