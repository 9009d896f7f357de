export { ControlMachine } from './control/control-machine.js';
export {
  answerControlQuery,
  isControlQuery,
  type ControlQuery,
} from './control/control-queries.js';
export type { Move } from './control/layout.js';
export { logsOf, type Listing, type Listings } from './control/listings.js';
export { ControlReplica } from './control/control-replica.js';
export { factsOf, type ListingFacts } from './control/past.js';
export { etiSessionOf, GATEWAY_TIMEOUT_MS } from './control/sessions.js';
export { ControlState } from './control/state.js';
export type { User } from './control/users.js';
export { authorize, goesToControl, route, type Envelope } from './routing/admission.js';
export { DEMO_TOKENS_VARIABLE, DemoTokens } from './tokens/demo-tokens.js';
export { hashPassword, hashToken, makePassword, makeToken } from './tokens/tokens.js';
