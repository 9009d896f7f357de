import type { MarketConditions, Phase, ProviderReport, ProviderRole } from '@parkett/schema';
import type { LiquidityHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import type { Order } from '../core/order.js';
import type { Rules } from '../core/rules.js';
import { compareText } from '../core/text-order.js';
import { dutyOf, isMeasured, requirementsOf, rolesIn } from './duties.js';
import { reportEvent } from './events.js';
import { Offers } from './offers.js';
import { Provider } from './provider.js';
import { rowOf } from './report.js';
import { Score } from './score.js';

/** The reports of this many closed days can still be asked for. */
export const KEPT_REPORTS = 10;

/** All that is plain data. `phase` and `conditions` are those since `sinceMs`. */
interface State {
  day: string;
  dayIsOpen: boolean;
  phase: Phase;
  conditions: MarketConditions;
  sinceMs: number;
  timeInMs: Record<MarketConditions, number>;
  reports: ProviderReport[];
}

type StoredProvider = [member: string, role: ProviderRole, listed: boolean, score: string];

const noTime = (): State['timeInMs'] => ({ normal: 0, stressed: 0, exceptional: 0 });

/** Measures an instrument's liquidity providers. An instrument without any has no watch. */
export class LiquidityWatch implements LiquidityHooks {
  private state: State;
  private rules: Rules | undefined = undefined;
  private readonly providers = new Map<string, Provider>();
  private readonly changed: Provider[] = [];

  constructor(private readonly instrument: Instrument) {
    this.state = {
      day: instrument.today,
      dayIsOpen: false,
      phase: instrument.phase,
      conditions: 'normal',
      sinceMs: instrument.context.nowMs,
      timeInMs: noTime(),
      reports: [],
    };
  }

  /** To be called after each command or timer. It does nothing unless a provider is concerned. */
  observe(): void {
    const { instrument, state, changed } = this;
    const isAsBefore =
      instrument.phase === state.phase &&
      instrument.dayIsOpen === state.dayIsOpen &&
      instrument.rules === this.rules;
    if (!isAsBefore) this.turn(state.conditions);
    while (changed.length > 0) changed.pop()!.judge(instrument);
    // Its quote may change with no order, or have its orders in another's name.
    const { provider } = instrument.rules.definition;
    if (provider !== undefined) this.providers.get(provider)?.judgeQuote(instrument);
  }

  measures(member: string): boolean {
    return this.providers.has(member);
  }

  /** Notes an order that is about to change, if it is a provider's. */
  touch(order: Order): void {
    this.providers.get(order.member)?.touch(order);
  }

  get conditions(): MarketConditions {
    return this.state.conditions;
  }

  setConditions(conditions: MarketConditions): void {
    this.turn(conditions);
  }

  /** Starts the response time of those of these members who are on duty. */
  noteRequest(isAsked: (member: string, role: ProviderRole) => boolean): void {
    for (const { member, role, score } of this.providers.values()) {
      if (score.duty && isAsked(member, role)) score.receiveRequest(this.instrument.context.nowMs);
    }
  }

  /** Keeps the day's report and sends it out. The day's orders must not have expired yet. */
  endDay(): void {
    const { instrument, state } = this;
    this.turn(state.conditions);
    if (this.providers.size === 0) return;
    const report = this.reportNow(true);
    const others = state.reports.filter(({ day }) => day !== report.day);
    state.reports = [...others, report].slice(-KEPT_REPORTS);
    instrument.context.emit(reportEvent(instrument.id, report));
  }

  /** The report of a day, or else the latest one. A day that is open has its figures so far. */
  report(day?: string): ProviderReport | undefined {
    const { state } = this;
    if (state.dayIsOpen && (day ?? state.day) === state.day) return this.reportNow(false);
    return state.reports.findLast((report) => (day ?? report.day) === report.day);
  }

  /** The days that `report` knows. */
  days(): string[] {
    const { reports, day, dayIsOpen } = this.state;
    return [...new Set([...reports.map((report) => report.day), ...(dayIsOpen ? [day] : [])])];
  }

  store(): string {
    const providers = [...this.providers.values()].map(
      ({ member, role, listed, score }): StoredProvider => [member, role, listed, score.store()],
    );
    return JSON.stringify([this.state, providers]);
  }

  /** The instrument must have its orders back. */
  restore(stored: string): void {
    const [state, providers] = JSON.parse(stored) as [State, StoredProvider[]];
    this.state = state;
    this.rules = this.instrument.rules;
    for (const [member, role, listed, score] of providers) {
      const provider = this.addProvider(member, role, Score.restore(score));
      provider.listed = listed;
      provider.requirements = requirementsOf(this.rules.definition, role, state.conditions);
      provider.copyOrders();
    }
    this.changed.length = 0;
  }

  /** The phase, the day, the rules or the conditions change, and so may every provider's duty. */
  private turn(conditions: MarketConditions): void {
    const { instrument, state } = this;
    const { phase, dayIsOpen, rules, context } = instrument;
    const callEnds = phase !== state.phase && phase !== 'halted' && phase !== 'suspended';
    for (const { score, requirements } of this.providers.values()) {
      score.countTo(context.nowMs, requirements);
      if (callEnds) score.endCall();
      // The provider can't help it if the turn ends its spell.
      score.creditSpell(requirements);
    }
    state.timeInMs = this.timeInConditions();
    if (dayIsOpen && !state.dayIsOpen && instrument.today !== state.day) this.beginDay();
    Object.assign(state, { phase, dayIsOpen, conditions, sinceMs: context.nowMs });
    this.takeRoles(rules);
    for (const provider of this.providers.values()) {
      provider.requirements = requirementsOf(rules.definition, provider.role, conditions);
      provider.score.duty = provider.listed ? dutyOf(provider.role, phase, conditions) : null;
      provider.judge(instrument);
    }
    this.changed.length = 0;
  }

  private beginDay(): void {
    this.state.day = this.instrument.today;
    this.state.timeInMs = noTime();
    for (const [member, provider] of this.providers) {
      provider.score = provider.score.nextDay();
      if (provider.listed) continue;
      this.providers.delete(member);
      provider.offers.clear();
    }
  }

  private takeRoles(rules: Rules): void {
    const roles = rolesIn(this.instrument);
    this.rules = rules;
    for (const provider of this.providers.values()) provider.listed = roles.has(provider.member);
    for (const [member, role] of roles) {
      const known = this.providers.get(member);
      if (known) known.role = role;
      else this.addProvider(member, role, new Score(this.instrument.context.nowMs));
    }
  }

  private addProvider(member: string, role: ProviderRole, score: Score): Provider {
    const offers = new Offers(this.instrument.context.tickets);
    const provider = new Provider(member, role, score, offers, this.changed);
    for (const order of this.instrument.findBook(member)?.orders() ?? []) provider.touch(order);
    this.providers.set(member, provider);
    return provider;
  }

  private timeInConditions(): State['timeInMs'] {
    const { timeInMs, conditions, phase, sinceMs } = this.state;
    const isOnDuty =
      isMeasured(phase) &&
      !(this.instrument.context.isFormat1 && this.instrument.rules.definition.provider);
    const elapsedMs = isOnDuty ? this.instrument.context.nowMs - sinceMs : 0;
    return { ...timeInMs, [conditions]: timeInMs[conditions] + elapsedMs };
  }

  private reportNow(final: boolean): ProviderReport {
    const { rules, context } = this.instrument;
    const { day, conditions } = this.state;
    const { stressed: stressedMs, exceptional: exceptionalMs } = this.timeInConditions();
    const providers = [...this.providers.values()]
      .sort((a, b) => compareText(a.member, b.member))
      .map((provider) => {
        const { member, role } = provider;
        const normal = requirementsOf(rules.definition, role, 'normal');
        return rowOf(member, role, provider.scoreAt(context.nowMs), normal);
      });
    return { day, final, conditions, stressedMs, exceptionalMs, providers };
  }
}
