import type { Client } from '@parkett/client';
import { BadInput, placed } from '@parkett/files/errors';
import { Script, type Directive, type RawCommand } from '@parkett/files/scenarios';
import { readLines } from '@parkett/files/text';
import {
  parseCommand,
  Rejection,
  traitsOf,
  type CommandInput,
  type PublicBook,
  type PublicRejected,
  type Report,
  type RequestId,
} from '@parkett/schema';
import { Pipeline, withoutBookkeeping } from '@parkett/sender/pipeline';
import { DeskWatch } from './desk-watch.js';
import { isShown, type PlayedEvent, type Stage } from './stage.js';

function refusalOf({ op }: Directive): BadInput {
  return new BadInput(
    `${op} works only on the virtual venue of "parkett run" or "parkett up --virtual", not on a cluster`,
  );
}

function refuseMalformed(command: RawCommand): void {
  const parsed = parseCommand(command);
  if (parsed instanceof Rejection && parsed.malformed) throw new BadInput(parsed.message);
}

/** Finds an unusable line before the first one is sent, so that no file is played by half. `ifCluster` is the error for the first line that only a test venue takes. */
export async function checkForCluster(
  path: string,
): Promise<{ mayExpect: boolean; ifCluster: unknown }> {
  const script = new Script();
  let mayExpect = false;
  let ifCluster: unknown;
  for await (const { first, lines } of readLines(path)) {
    lines.forEach((text, index) => {
      try {
        const step = script.read(text);
        if (step?.kind === 'command') refuseMalformed(step.command);
        if (step?.kind === 'directive')
          ifCluster ??= placed(refusalOf(step.directive), path, first + index);
        mayExpect ||= step?.kind === 'expect';
      } catch (error) {
        throw placed(error, path, first + index);
      }
    });
  }
  return { mayExpect, ifCluster };
}

/**
 * Plays on a running venue, through the operator's session. A command's `requestId` on the wire is
 * its line, so the venue itself says which line caused each event.
 */
export class ClusterStage implements Stage {
  onEvent: Stage['onEvent'] = () => {};
  private readonly pipeline: Pipeline;
  private readonly ownRequestIds = new Map<number, RequestId>();
  private readonly desks = new DeskWatch();

  /** The line of the directive that is under way. */
  private directing: number | undefined;

  /** `checked` says that `checkForCluster` has passed the file. On a test venue, the client must get all reports. */
  constructor(
    client: Client,
    private readonly checked = false,
    private readonly isTestVenue = false,
  ) {
    this.pipeline = new Pipeline(client);
    client.on('report', (report) => this.show(report));
  }

  async register(member: string): Promise<void> {
    await this.pipeline.demand({ op: 'member', id: member });
  }

  submit(raw: RawCommand, line: number): Promise<void> {
    if (!this.checked) refuseMalformed(raw);
    if (raw.requestId !== undefined) this.ownRequestIds.set(line, raw.requestId as RequestId);
    raw.requestId = line;
    const command = raw as CommandInput;
    return traitsOf(raw.op)?.frequent ? this.pipeline.push(command) : this.playAlone(command);
  }

  async direct(directive: Directive, line: number): Promise<void> {
    if (!this.isTestVenue) throw refusalOf(directive);
    await this.pipeline.finish();
    this.directing = line;
    const answer = await this.pipeline.ask(
      directive.op === 'restart' ? { op: 'failover', pause: '0ms' } : directive,
    );
    this.directing = undefined;
    if (answer.event === 'rejected') throw new BadInput(answer.message);
  }

  async book(instrument: string, depth?: number): Promise<PublicBook | PublicRejected> {
    const answer = await this.pipeline.ask({ op: 'book', instrument, ...(depth && { depth }) });
    return answer as PublicBook | PublicRejected;
  }

  finish(): Promise<void> {
    return this.pipeline.finish();
  }

  private async playAlone(command: CommandInput): Promise<void> {
    this.desks.sent(command);
    await this.pipeline.ask(command);
    for (const probe of this.desks.takeProbes()) await this.pipeline.ask(probe);
  }

  private show(report: Report): void {
    const { requestId, causedBy } = report;
    // What a timer does has no cause.
    const line = requestId ?? causedBy ?? this.directing;
    if (typeof line !== 'number') return;
    const event = withoutBookkeeping(report) as PlayedEvent;
    const ownId = requestId === undefined ? undefined : this.ownRequestIds.get(line);
    if (ownId !== undefined) {
      event.requestId = ownId;
      this.ownRequestIds.delete(line);
    }
    event.line = line;
    this.desks.hear(event);
    if (isShown(event)) this.onEvent(event);
  }
}
