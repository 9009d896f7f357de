import { APPL_IDS, Channel, type Audience, type Sink, type Stream } from './channel.js';
import { EnlightStream } from './enlight-stream.js';
import { ListenerStream } from './listener-stream.js';
import { SessionStream } from './session-stream.js';
import { SpecialistStream } from './specialist-stream.js';
import { TesStream } from './tes-stream.js';
import { OffBookTradeStream, TradeStream } from './trade-streams.js';

/** `scope` is the SubscriptionScope: for listener data, the one session whose orders are wanted. */
type Create = (channel: Channel, scope: number | undefined) => Stream;

/** The streams that follow from the logs, and so can be sent again. */
export const STREAMS: Record<number, Create> = {
  [APPL_IDS.trades]: (channel) => new TradeStream(channel),
  [APPL_IDS.session]: (channel) => new SessionStream(channel),
  [APPL_IDS.listener]: (channel, scope) => new ListenerStream(channel, scope),
  [APPL_IDS.tesMaintenance]: (channel) => new TesStream(channel),
  [APPL_IDS.tesTrades]: (channel) => new OffBookTradeStream(channel),
  [APPL_IDS.enlight]: (channel) => new EnlightStream(channel),
  [APPL_IDS.specialist]: (channel) => new SpecialistStream(channel),
};

export function openStream(
  audience: Audience,
  applId: number,
  scope: number | undefined,
  subscription: number | undefined,
  sink: Sink,
): Stream {
  return STREAMS[applId]!(new Channel(audience, applId, subscription, sink), scope);
}
