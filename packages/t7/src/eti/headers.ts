import { Layout } from '../wire/layout.js';
import { ETI_FIELDS, type EtiField } from './fields.js';

export const IN = `BodyLen TemplateID NetworkMsgID _2`;
export const OUT = `BodyLen TemplateID _2`;
export const REQUEST = `MsgSeqNum SenderSubID`;
export const RESPONSE = `RequestTime SendingTime MsgSeqNum _4`;
export const ME_RESPONSE = `RequestTime TrdRegTSTimeIn TrdRegTSTimeOut ResponseIn SendingTime MsgSeqNum PartitionID ApplID
    ApplMsgID LastFragment`;
export const NR_RESPONSE = `RequestTime TrdRegTSTimeIn TrdRegTSTimeOut ResponseIn SendingTime MsgSeqNum LastFragment _3`;
export const NOTIFICATION = `SendingTime`;
export const BROADCAST = `SendingTime ApplSeqNum ApplSubID PartitionID ApplResendFlag ApplID LastFragment _7`;
export const ME_BROADCAST = `TrdRegTSTimeOut NotificationIn SendingTime ApplSubID PartitionID ApplMsgID ApplID
    ApplResendFlag LastFragment _7`;
export const NR_BROADCAST = `SendingTime ApplSubID ApplID LastFragment _2`;

export function layout(name: string, id: number, parts: string): Layout<EtiField> {
  return new Layout(name, id, ETI_FIELDS, parts);
}
