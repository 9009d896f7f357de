import { Participants, Shares } from '@parkett/access';
import { NO_ROW } from '@parkett/book';
import {
  NO_NUMBER,
  type MemberCommand,
  type MemberShares,
  type SetSharesCommand,
  type Stop,
} from '@parkett/schema';
import type { Place } from '../limits/scopes.js';
import type { SizeCaps } from '../limits/size-caps.js';
import type { MarketContext } from './context.js';
import { OrderLists } from './order-lists.js';
import type { Actor, Order } from './order.js';
import type { OwnerIndex } from './owner-index.js';

/** A member as this partition knows it. Rows name it by `index`, which shows in no result. */
export class Firm {
  readonly traders = new Map<string, Trader>();
  /** For each session, the head of its non-persistent orders, so that ending one searches nothing. */
  readonly transient = new Map<number, { head: number }>();
  /** With the sides of its quotes. */
  openOrders = 0;
  /** How many it has had. ETI numbers its confirmations by this. */
  tradeSides = 0;
  /** Kept only while it pays. See `chooseOrders`. */
  byOwner: OwnerIndex | undefined = undefined;

  constructor(
    readonly index: number,
    readonly id: string,
    public shares: MemberShares,
  ) {}
}

/** A user, with all that holds for its orders. `Risk` works that out whenever a setting changes. */
export class Trader implements Place {
  readonly member: string;
  // The control log's numbers, by which records name the user and its member.
  number = NO_NUMBER;
  memberNumber = NO_NUMBER;
  unit = '';
  riskGroup: string | undefined = undefined;
  /** Its unit and risk group, as the turnovers name them. */
  place = 0;
  stop: Stop | undefined = undefined;
  sizeCaps: SizeCaps | undefined = undefined;

  constructor(
    readonly index: number,
    readonly firm: Firm,
    readonly user: string,
  ) {
    this.member = firm.id;
  }
}

/** An actor whose user has been looked up once, for all the commands of a session. */
export class Sender implements Actor {
  readonly member: string;
  readonly user: string;

  constructor(
    readonly trader: Trader,
    readonly session: number,
    /** The session that gets the answers. It differs if the operator acts for the user. */
    readonly askingSession: number,
  ) {
    this.member = trader.member;
    this.user = trader.user;
  }
}

/** What the market knows of members, across its instruments. */
export class Members extends Participants {
  readonly shares = new Shares();
  /** Rises with each change of a member. It shows in no result. */
  revision = 0;
  readonly firms: Firm[] = [];
  private readonly firmsById = new Map<string, Firm>();
  private readonly traders: Trader[] = [];
  private readonly transient: OrderLists;

  constructor(private readonly context: MarketContext) {
    super();
    this.transient = new OrderLists(context.orders);
  }

  override update(command: MemberCommand): void {
    this.revision++;
    super.update(command);
  }

  setShares(command: SetSharesCommand): void {
    this.shares.update(command);
    for (const firm of this.firms) firm.shares = this.shares.of(firm.id);
  }

  firmAt(index: number): Firm {
    return this.firms[index]!;
  }

  traderAt(index: number): Trader {
    return this.traders[index]!;
  }

  findFirm(member: string): Firm | undefined {
    return this.firmsById.get(member);
  }

  firmOf(member: string): Firm {
    let firm = this.firmsById.get(member);
    if (!firm) {
      firm = new Firm(this.firms.length, member, this.shares.of(member));
      this.firms.push(firm);
      this.firmsById.set(member, firm);
    }
    return firm;
  }

  traderOf(actor: Pick<Actor, 'member' | 'user'>): Trader {
    if (actor instanceof Sender) return actor.trader;
    const firm = this.firmOf(actor.member);
    const trader = firm.traders.get(actor.user) ?? this.addTrader(firm, actor.user);
    // A desk's question can name a user before the control log's number for it has come.
    if (trader.number === NO_NUMBER) {
      const { names } = this.context.output;
      trader.number = names.userNumber(trader.member, trader.user);
      trader.memberNumber = names.memberNumber(trader.member);
    }
    return trader;
  }

  tradesAtClose(member: string, user: string): boolean {
    return this.user(member, user).tradeAtClose;
  }

  isBestExecutor(member: string): boolean {
    return [...this.all()].some(({ bestExecutor }) => bestExecutor === member);
  }

  addTransient({ trader, session, row }: Order): void {
    let list = trader.firm.transient.get(session);
    if (!list) trader.firm.transient.set(session, (list = { head: NO_ROW }));
    list.head = this.transient.add(list.head, row);
  }

  removeTransient({ trader, session, row }: Order): void {
    const list = trader.firm.transient.get(session)!;
    list.head = this.transient.remove(list.head, row);
    if (list.head === NO_ROW) trader.firm.transient.delete(session);
  }

  /** The non-persistent orders and quotes of one session of the member, or of all. */
  transientOrders(member: string, session?: number): Order[] {
    const sessions = this.findFirm(member)?.transient;
    if (!sessions) return [];
    const lists = session === undefined ? [...sessions.values()] : [sessions.get(session)];
    return lists.flatMap((list) => this.transient.collect(list?.head ?? NO_ROW));
  }

  private addTrader(firm: Firm, user: string): Trader {
    const trader = new Trader(this.traders.length, firm, user);
    this.traders.push(trader);
    firm.traders.set(user, trader);
    this.context.risk.fit(trader);
    return trader;
  }
}
