// The floor's two services: an order's whole way, with no checks, no book, no standby and no
// recovery. Usage: floor.js gateway|matcher BROKER_URL PORT
import { pack, Packr, unpack } from 'msgpackr';
import { connect, createInbox, DiscardPolicy, type NatsConnection } from 'nats';
import { WebSocketServer } from 'ws';

/** As many as Parkett's producer has. More make smaller batches, and so more syncs. */
const APPENDS_IN_FLIGHT = 2;
const MAX_BATCH = 4000;
/** As for the SDK, a long list of answers names their fields only once. */
const MIN_ANSWERS_FOR_RECORDS = 12;
const recordPackr = new Packr({ useRecords: true });

type Row = unknown[];
type Fields = Record<string, unknown>;

/** Gives a function that appends rows, in batches of whatever has gathered. */
async function appender(nats: NatsConnection, stream: string): Promise<(rows: Row[]) => void> {
  const { streams } = await nats.jetstreamManager();
  await streams.add({
    name: stream,
    subjects: [stream],
    discard: DiscardPolicy.New,
    republish: { src: stream, dest: `live.${stream}` },
  });
  const reply = createInbox();
  const gathered: Row[] = [];
  let inFlight = 0;
  const flush = (): void => {
    for (; gathered.length > 0 && inFlight < APPENDS_IN_FLIGHT; inFlight++) {
      nats.publish(stream, pack(gathered.splice(0, MAX_BATCH)), { reply });
    }
  };
  nats.subscribe(reply, {
    callback: (_, answer) => {
      if (
        answer.json<{ seq?: number }>().seq === undefined ||
        answer.string().includes('"error"')
      ) {
        throw new Error(`the broker did not store a batch: ${answer.string()}`);
      }
      inFlight--;
      flush();
    },
  });
  return (rows) => {
    gathered.push(...rows);
    flush();
  };
}

/** The broker republishes a message only once it is stored. */
function follow(nats: NatsConnection, stream: string, onRows: (rows: Row[]) => void): void {
  nats.subscribe(`live.${stream}`, { callback: (_, { data }) => onRows(unpack(data) as Row[]) });
}

async function runMatcher(nats: NatsConnection): Promise<void> {
  const append = await appender(nats, 'floor-events');
  let orderId = 0;
  follow(nats, 'floor-log', (rows) => {
    const timeMs = Date.now();
    append(rows.map((row) => [timeMs, 1_000_001, 'BENCH', ++orderId, ...row]));
  });
}

async function runGateway(nats: NatsConnection, port: number): Promise<void> {
  const append = await appender(nats, 'floor-log');
  const server = new WebSocketServer({ host: '127.0.0.1', port, perMessageDeflate: false });
  server.on('connection', (socket) => {
    socket.on('message', (data) => {
      const commands = unpack(data as Buffer) as Fields[];
      append(
        commands.map((c) => [c.requestId, c.op, c.instrument, c.id, c.side, c.quantity, c.price]),
      );
    });
  });
  let frame = 0;
  follow(nats, 'floor-events', (rows) => {
    const time = new Date(rows[0]![0] as number).toISOString();
    const cursor = `0:${++frame}:1`;
    const answers = rows.map(
      ([, , member, orderId, requestId, , instrument, id, side, quantity, price]) => ({
        event: 'accepted',
        time,
        instrument,
        id,
        member,
        orderId: `${instrument}-${orderId}`,
        side: side ?? 'sell',
        type: 'limit',
        price: price ?? '100.02',
        quantity: quantity ?? 100,
        remaining: quantity ?? 100,
        validity: 'day',
        cursor,
        requestId,
      }),
    );
    const data = rows.length < MIN_ANSWERS_FOR_RECORDS ? pack(answers) : recordPackr.pack(answers);
    server.clients.forEach((socket) => socket.send(data));
  });
}

const [role, url = '', port] = process.argv.slice(2);
const { host, username, password } = new URL(url);
const nats = await connect({ servers: host, user: username, pass: password });
await (role === 'gateway' ? runGateway(nats, Number(port)) : runMatcher(nats));
await nats.flush();
console.log('ready');
