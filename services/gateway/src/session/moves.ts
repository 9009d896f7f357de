import { sleep, type Output } from '@parkett/log';
import { arrivalIn, MARK_ITEM, type Departure } from '@parkett/machine';
import type { Move } from '@parkett/reference';
import { productOf, type Command } from '@parkett/schema';
import type { Gateway } from './gateway.js';

export const DEPARTURE_POLL_MS = 2;

/** A gateway's part in the move of a product: it holds that product's commands, and says when none is on its way. */
export class Moves {
  current: Move | null = null;
  private hasSeenMove = false;
  private waiting: (() => void)[] = [];

  constructor(
    private readonly gateway: Gateway,
    private readonly incarnation: string,
  ) {}

  /** To be called after each entry of the control log. */
  review(): void {
    const { move } = this.gateway.control.state.layout;
    if (move?.number === this.current?.number) return;
    // What was held goes into its lanes first, so that the next move waits for it.
    for (const proceed of this.waiting.splice(0)) proceed();
    this.current = move;
    this.hasSeenMove = true;
    if (move && !move.isReleased) void this.drain(move);
  }

  /** Whether a routed command of a partition is for the product that is moving. */
  holds(command: Command): boolean {
    if (this.current === null) return false;
    const { instrument } = command as { instrument?: string };
    const product =
      instrument === undefined
        ? productOf(command)
        : this.gateway.control.state.listings.find(instrument)?.product;
    return product === this.current.product;
  }

  /** At once, if there is none. */
  afterMove(proceed: () => void): void {
    if (this.current === null) proceed();
    else this.waiting.push(proceed);
  }

  /** For what needs all of a partition's products. Undefined unless one is moving into it or out of it. */
  stillness(log: string): Promise<void> | undefined {
    const { from, to } = this.current ?? {};
    return log === from || log === to
      ? new Promise((resolve) => this.afterMove(resolve))
      : undefined;
  }

  /** Whether this gateway will ever give out the last reports from before a departure. */
  follows({ log }: Departure): boolean {
    return this.gateway.serves(log) && !this.gateway.availability.isClosed(log);
  }

  /** Holds back an output in which a product arrives, until its reports from the other partition are out. */
  awaitDeparture(log: string, output: Output): Promise<void> | undefined {
    // A product can arrive with any entry, but with this gateway's own only if it has heard of the move.
    if (!this.hasSeenMove && output.producer === this.incarnation) return undefined;
    const departure = arrivalIn(output);
    return departure && this.passed(log, departure);
  }

  private async passed(log: string, departure: Departure): Promise<void> {
    const { links, context, sessionIndex } = this.gateway;
    while (
      this.follows(departure) &&
      (links.get(departure.log)?.position ?? 0) < departure.position
    )
      await sleep(context.clock, DEPARTURE_POLL_MS);
    if (this.follows(departure))
      sessionIndex.byEpoch.forEach((session) => session.beforeArrival(log, departure));
  }

  private async drain({ number, from, to }: Move): Promise<void> {
    const { links, sessionIndex, control } = this.gateway;
    const drainLog = async (log: string): Promise<void> => {
      const link = links.get(log);
      if (link === undefined) return;
      await Promise.all(
        [...sessionIndex.byEpoch.values()].map(({ dispatcher }) => dispatcher.lanes.of(log).sent()),
      );
      link.producer.add(MARK_ITEM);
      await new Promise<void>((resolve) => link.whenAnswered(resolve));
    };
    await Promise.all([from, to].map(drainLog));
    control.add({ kind: 'drained', move: number, gateway: this.incarnation });
  }
}
