import { valueAbove, type Directory } from '@parkett/desk';
import { Rejection, type PublicTesRule } from '@parkett/schema';
import type { Terms } from './entry.js';

const MAX_RULES_PER_MEMBER = 100;

/** The rules by which members approve entries without a trader's hand. */
export class StandingRules {
  private readonly rules = new Map<string, Map<string, PublicTesRule>>();

  constructor(private readonly directory: Directory) {}

  of(member: string): PublicTesRule[] {
    return [...(this.rules.get(member)?.values() ?? [])];
  }

  all(): PublicTesRule[] {
    return [...this.rules.keys()].flatMap((member) => this.of(member));
  }

  set(rule: PublicTesRule): void {
    const own = this.rules.get(rule.member) ?? new Map<string, PublicTesRule>();
    if (own.size >= MAX_RULES_PER_MEMBER && !own.has(rule.id)) {
      throw new Rejection(
        'too-many-open',
        `a member may have ${MAX_RULES_PER_MEMBER} standing rules`,
      );
    }
    this.rules.set(rule.member, own.set(rule.id, rule));
  }

  remove(member: string, id: string): PublicTesRule {
    const own = this.rules.get(member);
    const rule = own?.get(id);
    if (!own || !rule) throw new Rejection('unknown-rule', `${member} has no standing rule ${id}`);
    own.delete(id);
    if (own.size === 0) this.rules.delete(member);
    return rule;
  }

  /** For each party that has one, the oldest rule that approves these terms. */
  approving(terms: Terms): PublicTesRule[] {
    return [terms.buyer, terms.seller].flatMap(
      (party) => this.of(party).find((rule) => this.approves(rule, terms)) ?? [],
    );
  }

  private approves(rule: PublicTesRule, terms: Terms): boolean {
    const { instrument = terms.instrument, type = terms.type, enteredBy = rule.member } = rule;
    const other = rule.member === terms.buyer ? terms.seller : terms.buyer;
    const definition = this.directory.definitionOf(terms.instrument);
    return (
      instrument === terms.instrument &&
      type === terms.type &&
      enteredBy === terms.member &&
      (rule.counterparty ?? other) === other &&
      (rule.maximumValue === undefined || valueAbove(rule.maximumValue, terms, definition) <= 0n) &&
      this.directory.mayTrade(rule)
    );
  }
}
