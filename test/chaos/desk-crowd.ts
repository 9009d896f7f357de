import assert from 'node:assert/strict';
import type { Client } from '@parkett/client';
import { DESKS, isQuery, presentEvent, type Report } from '@parkett/schema';
import { checkDesks, DeskFlow } from '../simulation/flows/desks.js';
import { onCleanUp, waitFor, type Chance, type Reference, type Venue } from '../support/index.js';

const MEMBERS = ['DELTA', 'EPSILON', 'ZETA'];
const INSTRUMENTS = ['BLOCK0', 'BLOCK1'];
const STEP_MS = 20;
const MAX_IN_FLIGHT = 50;

/** The operator, who keeps all three desks busy for some members. */
export class DeskCrowd {
  private readonly answers = new Map<number, Report | Error | undefined>();
  /** Those that are in no log. */
  private readonly queries = new Set<number>();
  private inFlight = 0;
  private timer: NodeJS.Timeout | undefined;

  static async start(venue: Venue, chance: Chance): Promise<DeskCrowd> {
    for (const id of MEMBERS) {
      await venue.must({ op: 'member', id });
    }
    for (const id of INSTRUMENTS) {
      await venue.must({ op: 'instrument', id, tick: '1', referencePrice: '100' });
    }
    const flow = new DeskFlow(chance, MEMBERS, INSTRUMENTS);
    for (const command of flow.setup()) {
      await venue.must(command);
    }
    const client = await venue.connect({ reports: 'own', reconnectMs: 120_000 });
    return new DeskCrowd(venue, client, flow);
  }

  private constructor(
    private readonly venue: Venue,
    private readonly client: Client,
    private readonly flow: DeskFlow,
  ) {
    client.on('report', (report) => flow.hear(report));
    onCleanUp(() => clearInterval(this.timer));
  }

  resume(): void {
    this.timer ??= setInterval(() => this.act(), STEP_MS);
  }

  /** Returns once each desk has answered. */
  async works(): Promise<void> {
    for (const desk of DESKS) {
      await waitFor(
        desk,
        async () => (await this.client.send({ op: 'sync', desk })).event === 'done',
      );
    }
  }

  /** Stops sending, and waits for every answer and for the end of every RFQ. */
  async rest(reference: Reference): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await waitFor("the desks' answers", () => this.inFlight === 0);
    await waitFor('the RFQs to end', async () => {
      await reference.catchUp();
      return !reference.hasOpenRfqs();
    });
  }

  /** Throws unless each command took effect once, and each workflow ended once. */
  async audit(reference: Reference): Promise<number> {
    const { session } = this.client.position!;
    const applied = reference.deskAnswers.filter((one) => one.session === session);
    for (const [requestId, answer] of this.answers) {
      assert(!(answer instanceof Error), `a desk's command failed: ${answer}`);
      const times = applied.filter((one) => one.requestId === requestId).length;
      assert.equal(
        times,
        Number(answer!.cursor !== undefined && !this.queries.has(requestId)),
        `command ${requestId} was applied ${times} times`,
      );
    }
    const events = reference.deskEvents.map(({ event, timeMs }) => presentEvent(event, timeMs));
    checkDesks(events, await this.venue.json('trades', '--published'));
    return this.answers.size;
  }

  private act(): void {
    if (this.inFlight < MAX_IN_FLIGHT) {
      const requestId = this.answers.size + 1;
      this.answers.set(requestId, undefined);
      this.inFlight++;
      const command = this.flow.next();
      if (isQuery(command)) this.queries.add(requestId);
      void this.client
        .send({ ...command, requestId })
        .catch((error: Error) => error)
        .then((answer) => {
          this.answers.set(requestId, answer);
          this.inFlight--;
        });
    }
  }
}
