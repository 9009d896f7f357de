import { ETI, type EtiField } from '@parkett/t7';
import {
  choice,
  commandOf,
  listingOf,
  need,
  refuseGiven,
  timeOf,
  type EtiLayout,
  type EtiMessage,
  type Handler,
  type Handlers,
  type Host,
} from '../request.js';
import { SIDES } from '../terms.js';

const AUDIENCES = {
  1: 'all',
  2: 'sponsors',
  3: 'all',
  4: 'providers',
  5: 'all',
  6: 'providers',
  7: 'providers',
};
const SPECIALIST_EVENTS = { 111: 'freeze', 112: 'unfreeze' };
const ISSUER_STATES = { 6: 'knock-out' };

function readQuoteRequest(message: EtiMessage): object {
  refuseGiven(message, ['QuoteID']);
  return {
    op: 'quote-request',
    side: choice(message, 'Side', SIDES),
    quantity: message.number('OrderQty'),
    audience: choice(message, 'RFQPublishIndicator', AUDIENCES),
    disclose: choice(message, 'RFQRequesterDisclosureInstruction', { 0: false, 1: true }),
  };
}

function readIssuerChange(message: EtiMessage): object {
  refuseGiven(message, ['SoldOutIndicator']);
  choice(message, 'NoEvents', { 0: true });
  return { op: need('SecurityStatus', choice(message, 'SecurityStatus', ISSUER_STATES)) };
}

function readSpecialistChange(message: EtiMessage): object {
  return { op: need('EventType', choice(message, 'EventType', SPECIALIST_EVENTS)) };
}

/** Requests for quote in the book, and what an issuer or a specialist does to its instrument. */
export function providerHandlers(host: Host): Handlers {
  const onInstrument =
    (read: (message: EtiMessage) => object, response: EtiLayout, timeField: EtiField): Handler =>
    (message, request) => {
      request.onAnswer = (answer) =>
        host.respond(request, response, { [timeField]: timeOf(answer) });
      host.submit(
        request,
        commandOf({ ...read(message), instrument: listingOf(host, message).id }),
      );
    };
  return [
    [ETI.RFQRequest, onInstrument(readQuoteRequest, ETI.RFQResponse, 'ExecID')],
    [
      ETI.IssuerSecurityStateChangeRequest,
      onInstrument(
        readIssuerChange,
        ETI.IssuerSecurityStateChangeResponse,
        'SecurityStatusReportID',
      ),
    ],
    [
      ETI.SpecialistSecurityStateChangeRequest,
      onInstrument(
        readSpecialistChange,
        ETI.SpecialistSecurityStateChangeResponse,
        'SecurityStatusReportID',
      ),
    ],
  ];
}
