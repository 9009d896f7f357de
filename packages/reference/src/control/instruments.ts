import {
  commandItem,
  type Awaited,
  type CommandItem,
  type PartitionItem,
  type Party,
} from '@parkett/machine';
import {
  changeInstrument,
  droppedFields,
  Rejection,
  type DelistCommand,
  type ImportCommand,
  type InstrumentChangeCommand,
  type InstrumentCommand,
  type MarketEvent,
  type ScheduleCommand,
  type StoredNames,
} from '@parkett/schema';
import { logsOf } from './listings.js';
import { differInFacts, factsOf } from './past.js';
import type { Resharding } from './resharding.js';
import type { ControlState } from './state.js';

/** How a command ended. With `answered`, its partition gives the answer. */
export interface Outcome {
  awaited: Awaited;
  answered?: true;
  /** The answer, if it says more than `done`. */
  answer?: MarketEvent;
}

const AT_ONCE: Outcome = { awaited: [] };

function refuseUnknown(name: string): Rejection {
  return new Rejection('unknown-instrument', `no instrument has the id or mnemonic ${name}`);
}

function doneWith(
  { op }: InstrumentChangeCommand | DelistCommand,
  instrument: string,
  awaited: Awaited,
): Outcome {
  return { awaited, answer: { event: 'done', op, instrument } };
}

/** Lists, changes and delists instruments, and tells their partitions and the desks. */
export class Instruments {
  constructor(
    private readonly state: ControlState,
    private readonly resharding: Resharding,
    private readonly isFormat1: () => boolean,
  ) {}

  /** All rows are listed in this one entry, or none is. */
  importPart(command: ImportCommand, party: Party): Outcome | Rejection {
    const { imports, listings } = this.state;
    const rows = imports.add(command);
    if (rows === undefined || rows instanceof Rejection) return rows ?? AT_ONCE;
    const rejection =
      rows.map((row) => this.checkStill(row)).find(Boolean) ?? listings.checkAll(rows);
    imports.end(!rejection);
    if (rejection) return rejection;
    const awaited = rows.flatMap((row) => {
      const item = commandItem(party.epoch, null, null, row);
      return (this.list(row, party, item, false) as Outcome).awaited;
    });
    return { awaited: [...new Map(awaited)] };
  }

  list(
    command: InstrumentCommand,
    party: Party,
    item: CommandItem,
    answer: boolean,
  ): Outcome | Rejection {
    const { listings } = this.state;
    const listing = this.checkStill(command) ?? listings.propose(command);
    if (listing instanceof Rejection) {
      return listing;
    }
    if (command.check) {
      return AT_ONCE;
    }
    const before = listings.find(listing.id);
    listings.set(listing);
    const log = String(listing.partition);
    if (before === undefined) {
      const number = this.state.names.instrumentNumber(listing.id);
      const names: StoredNames = { instruments: [[number, listing.id]], users: [] };
      this.state.tellDesks({ kind: 'names', names });
      this.state.outboxes.send(log, { kind: 'names', names } satisfies PartitionItem);
    }
    const [epoch, requestId, actingFor] = item;
    const numbered = commandItem(epoch, requestId, actingFor, {
      ...listing.definition!,
      referencePrice: command.referencePrice,
    });
    const relayed = {
      kind: 'relayed',
      party,
      item: this.isFormat1() ? item : numbered,
    } as const;
    this.state.tellDesks({ kind: 'located', instrument: listing.id, log });
    this.state.tellDesks({ ...relayed, answer: false });
    const old = answer && !this.isFormat1() ? before?.definition : undefined;
    const dropped = old ? droppedFields(old, listing.definition!) : [];
    const sequence = this.state.outboxes.send(log, {
      ...relayed,
      answer,
      ...(dropped.length > 0 && { dropped }),
    } satisfies PartitionItem);
    if (before && differInFacts(before, listing))
      this.state.pastListings.add(
        listing.id,
        factsOf(before),
        this.state.newestBatches(logsOf(listing)),
      );
    return { awaited: [[log, sequence]], answered: true };
  }

  change(command: InstrumentChangeCommand, party: Party, item: CommandItem): Outcome | Rejection {
    const definition = this.state.listings.definitionOf(command.id);
    const changed = definition ? changeInstrument(definition, command) : refuseUnknown(command.id);
    const outcome = changed instanceof Rejection ? changed : this.list(changed, party, item, false);
    return outcome instanceof Rejection
      ? outcome
      : doneWith(command, definition!.instrument, outcome.awaited);
  }

  /** A leg takes its strategies along. */
  delist(
    command: DelistCommand,
    party: Party,
    [epoch, requestId]: CommandItem,
  ): Outcome | Rejection {
    const { listings, outboxes } = this.state;
    const listing = listings.findListed(command.id);
    if (!listing) return refuseUnknown(command.id);
    const moving = this.resharding.checkStill(listing.product);
    if (moving) return moving;
    const log = String(listing.partition);
    const strategies = listings
      .strategiesOf(listing.id)
      .flatMap(({ instrument }) => listings.findListed(instrument) ?? []);
    for (const one of [...strategies, listing]) {
      listings.set({ ...one, mnemonic: null, isDelisted: true });
      const item = commandItem(epoch, requestId, null, { op: 'delist', id: one.id });
      const relayed = { kind: 'relayed', party, item, answer: false } as const;
      this.state.tellDesks(relayed);
      outboxes.send(log, relayed satisfies PartitionItem);
    }
    return doneWith(command, listing.id, [[log, outboxes.lastSequence(log)]]);
  }

  private checkStill({ instrument, product, legs }: InstrumentCommand): Rejection | undefined {
    const others = [instrument, legs?.[0]?.instrument ?? ''].map(
      (id) => this.state.listings.find(id)?.product,
    );
    return this.resharding.checkStill(product, ...others);
  }

  /** In format 1, only the partitions kept the definitions. */
  learn(definitions: (InstrumentCommand | ScheduleCommand)[]): void {
    const { listings, zones } = this.state;
    for (const one of definitions) {
      if (one.op === 'schedule') {
        if (!zones.has(one.id)) zones.set(one);
        continue;
      }
      const listing = listings.find(one.instrument);
      if (listing && !listing.definition)
        listings.set({ ...listing, definition: { ...one, referencePrice: undefined } });
    }
  }

  /** Every partition holds each schedule. */
  schedule(command: ScheduleCommand, relay: () => Outcome): Outcome | Rejection {
    const { listings, zones, partitionLogs } = this.state;
    const wasKnown = listings.schedules.has(command.id);
    const outcome = listings.addSchedule(command.id) ?? relay();
    if (!(outcome instanceof Rejection))
      zones.set(command, wasKnown ? this.state.newestBatches(partitionLogs) : undefined);
    return outcome;
  }
}
