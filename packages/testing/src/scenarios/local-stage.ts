import { BadInput } from '@parkett/files/errors';
import { clockTargetMs, type Directive, type RawCommand } from '@parkett/files/scenarios';
import type { PublicBook, PublicRejected, Report, RequestId } from '@parkett/schema';
import { LocalVenue } from '../local-venue.js';
import { isShown, type PlayedEvent, type Stage } from './stage.js';

/** These answers follow the events that their command causes. Any other comes first. */
const ANSWERED_LAST = new Set(['done', 'mass-quote', 'limit-set', 'stopped', 'released']);

/** Plays in this process, on a virtual clock. */
export class LocalStage implements Stage {
  onEvent: Stage['onEvent'] = () => {};

  constructor(private readonly venue = new LocalVenue()) {}

  register(member: string): undefined {
    this.venue.submit({ op: 'member', id: member });
  }

  submit(command: RawCommand, line: number): undefined {
    const reports = this.venue.submit(command);
    const first = reports[0];
    if (first?.event === 'rejected' && first.reason === 'malformed') {
      throw new BadInput(first.message);
    }
    if (command.requestId !== undefined) {
      const answer = reports.findLast(({ event }) => ANSWERED_LAST.has(event)) ?? first!;
      answer.requestId = command.requestId as RequestId;
    }
    this.show(reports, line);
  }

  direct(directive: Directive, line: number): void {
    const { venue } = this;
    switch (directive.op) {
      case 'clock':
        return this.show(venue.advanceTo(clockTargetMs(directive, venue.nowMs)), line);
      case 'seed':
        return venue.seed(directive.value);
      case 'restart':
        return venue.restart();
      case 'disconnect':
        return this.show(venue.disconnect(directive.member), line);
    }
  }

  async book(instrument: string, depth?: number): Promise<PublicBook | PublicRejected> {
    return this.venue.submit({ op: 'book', instrument, depth })[0] as PublicBook | PublicRejected;
  }

  async finish(): Promise<void> {}

  private show(reports: Report[], line: number): void {
    for (const event of reports as PlayedEvent[]) {
      event.line = line;
      if (isShown(event)) this.onEvent(event);
    }
  }
}
