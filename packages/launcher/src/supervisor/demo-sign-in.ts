import { GUEST } from '@parkett/demo';
import { DemoTokens, makeToken } from '@parkett/reference';

export interface DemoLinks {
  member: string;
  operator: string;
}

/** The tokens in the demo's links, which are printed, and so must be worthless after this run. */
export class DemoSignIn {
  readonly tokens = new DemoTokens();
  private readonly guest = makeToken();
  private readonly operator = makeToken();

  constructor() {
    this.tokens.add(this.guest, GUEST);
    this.tokens.add(this.operator, null);
  }

  /** The console holds both sign-ins at once, so the operator's link has the guest's too. */
  links(url: string): DemoLinks {
    const member = `${url}/#token=${this.guest}`;
    return { member, operator: `${member}&token=${this.operator}` };
  }
}
