import {
  askPrices,
  askSize,
  checkSize,
  OffBookDesk,
  OPERATOR,
  readPrices,
  takesPart,
  type Deal,
  type Finished,
  type Replies,
  type Trader,
  type Dealer,
} from '@parkett/desk';
import {
  definedOnly,
  Rejection,
  type Actor,
  type Ask,
  type Command,
  type CorrectionCommand,
  type Job,
  type Prices,
  type PublicTesRule,
  type TesApproveCommand,
  type TesChangeCommand,
  type TesEnding,
  type TesEnterCommand,
  type TesEntryEvent,
  type TesListEvent,
  type TesRuleCommand,
} from '@parkett/schema';
import type { CaseChunk } from '../corrections/case-file.js';
import { Corrections } from '../corrections/corrections.js';
import {
  checkNoCross,
  checkTerms,
  isParty,
  presentEntry,
  presentListed,
  type Entry,
  type Terms,
} from './entry.js';
import { StandingRules } from './standing-rules.js';

/** Terms that have passed their checks, and the traders whose standing rules approve them. */
interface Vetted {
  prices: Prices;
  approvers: Trader[];
}

type OwnChunk = ['rule', PublicTesRule] | ['case', CaseChunk];

/**
 * The entry service: trades agreed elsewhere are entered here, and execute once both approve. It
 * also hosts the corrections of trades, which are too rare to need a log and processes of their own.
 */
export class TesDesk extends OffBookDesk<Entry, OwnChunk> {
  protected readonly pageSize = 200;
  private readonly rules = new StandingRules(this.directory);
  private readonly corrections = new Corrections(this.ports, this.directory);

  override work(job: Job, replies: Replies): Ask[] | void {
    if (job.kind === 'timer') return this.corrections.endDay();
    if (job.kind === 'restate' && job.actor.member !== OPERATOR)
      this.corrections.restate(job.actor);
    return super.work(job, replies);
  }

  nextTimerMs(): number | undefined {
    return this.corrections.file.dayEndsAtMs;
  }

  protected execute(actor: Actor, command: Command, replies: Replies): Ask[] | void {
    switch (command.op) {
      case 'tes-enter':
        return this.enter(actor, command, replies);
      case 'tes-change':
        return this.change(actor, command, replies);
      case 'tes-approve':
        return this.approve(actor, command, replies);
      case 'tes-withdraw':
        return this.end(this.findOpen(actor, command), 'withdrawn');
      case 'tes-rule':
        return this.setRule(actor, command);
      case 'tes-list':
        return this.list(actor, command, replies);
      default:
        return this.corrections.execute(actor, command as CorrectionCommand, replies);
    }
  }

  protected end(entry: Entry, ending: TesEnding): void {
    this.finish(entry, ending);
    this.announce(entry, ending);
  }

  protected dropStopped(entry: Entry): void {
    if (!entry.approvals.some((trader) => this.directory.isStopped(trader))) return;
    // An open entry has at most one approval.
    entry.approvals = [];
    this.announce(entry, 'approval-voided');
  }

  protected isVisible(entry: Entry, { member }: Actor): boolean {
    return member === OPERATOR || takesPart(entry, member);
  }

  protected listOf(page: (Entry | Finished<Entry>)[], viewer: string): TesListEvent {
    return { event: 'tes-list', entries: page.map(presentListed), rules: this.rules.of(viewer) };
  }

  protected restatementOf(entry: Entry): TesEntryEvent[] {
    return [{ event: 'tes-entry', status: 'restated', ...presentEntry(entry) }];
  }

  protected knowsId(): boolean {
    return true;
  }

  protected *ownSnapshot(): Iterable<OwnChunk> {
    for (const rule of this.rules.all()) yield ['rule', rule];
    for (const chunk of this.corrections.file.snapshot()) yield ['case', chunk];
  }

  protected restoreOwn([kind, value]: OwnChunk): void {
    if (kind === 'rule') this.rules.set(value);
    else this.corrections.file.restore(value);
  }

  private enter(actor: Actor, command: TesEnterCommand, replies: Replies): Ask[] | void {
    const { member, user } = actor;
    const { instrument, id, type, buyer = member, seller = member, quantity, price } = command;
    const { settlementDays = this.directory.definitionOf(instrument).settlementDays } = command;
    const terms = { instrument, member, type, buyer, seller, quantity, price, settlementDays };
    this.directory.checkMember(buyer);
    this.directory.checkMember(seller);
    checkNoCross(terms);
    this.register.checkRoom(member, instrument, id);
    const vetted = this.vet(actor, terms, replies);
    if (Array.isArray(vetted)) return vetted;

    const ref = `${instrument}-TES${this.register.count(instrument, 'entry')}`;
    const entry: Entry = {
      ...terms,
      ref,
      id: id ?? ref,
      user,
      others: [buyer, seller].filter((party) => party !== member),
      daysEnded: vetted.prices.daysEnded,
      suspensions: vetted.prices.suspensions,
      revision: 1,
      approvals: [],
    };
    this.register.add(entry);
    this.announce(entry, 'entered');
    for (const trader of vetted.approvers) this.addApproval(entry, trader, vetted.prices);
  }

  private change(actor: Actor, command: TesChangeCommand, replies: Replies): Ask[] | void {
    const entry = this.findOpen(actor, command);
    if (entry.member !== actor.member) {
      throw new Rejection('not-permitted', `only ${entry.member}, who entered it, may change it`);
    }
    const { quantity, price, settlementDays } = command;
    const changes = definedOnly({ quantity, price, settlementDays });
    const vetted = this.vet(actor, Object.assign({ ...entry }, changes), replies, entry);
    if (Array.isArray(vetted)) return vetted;

    Object.assign(entry, changes);
    entry.revision++;
    entry.approvals = [];
    this.announce(entry, 'changed');
    for (const trader of vetted.approvers) this.addApproval(entry, trader, vetted.prices);
  }

  /** Checks new terms, or gives what must be asked for that. */
  private vet(actor: Actor, terms: Terms, replies: Replies, entry?: Entry): Vetted | Ask[] {
    const { instrument } = terms;
    this.directory.checkNotStopped(actor);
    const rules = this.rules.approving(terms);
    if (!replies) {
      const traders = terms.type === 'lis' ? [actor, ...rules] : [];
      return [askPrices(instrument), ...traders.map((one) => askSize(instrument, one, terms))];
    }
    const [reply, ownExcess, ...excesses] = replies;
    const prices = readPrices(reply, instrument, entry);
    checkTerms(terms, this.directory.definitionOf(instrument), prices);
    // Another party's limit is its secret, and stops only its own approval.
    if (isParty(terms, actor.member)) checkSize(ownExcess);
    return { prices, approvers: rules.filter((_, index) => !excesses[index]) };
  }

  private approve(actor: Actor, command: TesApproveCommand, replies: Replies): Ask[] | void {
    const entry = this.findOpen(actor, command);
    const { instrument, ref, revision } = entry;
    if (!isParty(entry, actor.member)) {
      throw new Rejection(
        'not-permitted',
        `only ${entry.buyer} and ${entry.seller} may approve it`,
      );
    }
    this.directory.checkNotStopped(actor);
    if (command.revision !== revision) {
      throw new Rejection(
        'stale-revision',
        `${ref} is at revision ${revision}, not ${command.revision}; read it, and name that revision`,
      );
    }
    if (entry.approvals.some(({ member }) => member === actor.member)) {
      throw new Rejection('already-approved', `${actor.member} has approved ${ref} already`);
    }
    if (!replies) {
      const sizes = entry.type === 'lis' ? [askSize(instrument, actor, entry)] : [];
      return [askPrices(instrument), ...sizes];
    }
    const prices = readPrices(replies[0], instrument, entry);
    checkSize(replies[1]);
    this.addApproval(entry, { ...actor, labels: command.labels }, prices);
  }

  private addApproval(entry: Entry, { member, user, labels }: Dealer, prices: Prices): void {
    entry.approvals.push({ member, user, labels });
    if (entry.approvals.length < 2) return this.announce(entry, 'approved');
    this.end(entry, 'executed');
    const sideOf = (party: string): Deal['buy'] => ({
      ...entry.approvals.find((approval) => approval.member === party)!,
      id: entry.id,
    });
    const [buy, sell] = [sideOf(entry.buyer), sideOf(entry.seller)];
    this.trade(entry, { ...entry, kind: entry.type, buy, sell, anonymous: false }, prices);
  }

  private setRule(actor: Actor, { op: _op, remove, ...terms }: TesRuleCommand): void {
    const { member, user } = actor;
    const rule = remove ? this.rules.remove(member, terms.id) : { ...terms, member, user };
    if (!remove) {
      this.directory.checkNotStopped(actor);
      this.directory.checkMember(terms.counterparty);
      this.directory.checkMember(terms.enteredBy);
      this.rules.set(rule);
    }
    const body = { event: 'tes-rule', status: remove ? 'removed' : 'set', ...rule } as const;
    this.ports.answer({ event: 'addressed', body, to: [{ member }] });
  }

  /** The first event that a command causes is its answer. */
  private announce(entry: Entry, status: TesEntryEvent['status']): void {
    this.ports.answer({
      event: 'addressed',
      body: { event: 'tes-entry', status, ...presentEntry(entry) },
      to: [entry.member, ...entry.others].map((member) => ({ member })),
    });
  }
}
