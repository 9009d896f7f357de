import type { RiskUse, UseRow } from '@parkett/schema';
import { ETI } from '@parkett/t7';
import { fromAmount, toAmount } from '../amounts.js';
import { firmOf, memberOfFirm } from '../ids.js';
import {
  choice,
  commandOf,
  need,
  segmentOf,
  type EtiMessage,
  type EtiValues,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';

const LIMIT_TYPES = { 4: 'buy', 5: 'sell' } as const;
const SETTER_ROLES = { clearer: 4, exchange: 22, member: 59 };
const ACTIVE = 0;
const MAX_ROWS = 64;

/** Whose limits in which product a message is about. */
interface Subject {
  member: string;
  instrument: string;
  marketSegmentId: number;
  riskGroup: string | undefined;
}

function subjectOf(host: Host, message: EtiMessage): Subject {
  const { id: instrument, marketSegmentId } = segmentOf(host, message);
  const firm = message.text('PartyDetailExecutingUnit') ?? message.text('PartyExecutingUnit');
  const member =
    firm === undefined ? host.member : memberOfFirm(host.gateway.control.state.names, firm);
  return { member, instrument, marketSegmentId, riskGroup: message.text('RiskLimitGroup') };
}

function showRow({ setBy, riskGroup, ...row }: UseRow): EtiValues[] {
  return Object.entries(LIMIT_TYPES).flatMap(([type, side]) => {
    const { limit, open, traded, use } = row[side];
    if (limit === undefined || setBy === undefined) return [];
    return {
      RiskLimitAmount: toAmount(limit),
      RiskLimitOpenAmount: toAmount(open),
      RiskLimitNetPositionAmount: toAmount(traded),
      RiskLimitType: Number(type),
      RiskLimitRequestingPartyRole: SETTER_ROLES[setBy],
      RiskLimitViolationIndicator: Number(toAmount(use) > toAmount(limit)),
      RiskLimitGroup: riskGroup,
    };
  });
}

async function rowsOf(
  host: Host,
  request: Request,
  { member, instrument }: Subject,
): Promise<UseRow[]> {
  const { rows } = (await host.ask(
    request,
    commandOf({ op: 'risk-use', member, instrument }),
  )) as RiskUse;
  return rows;
}

async function report(host: Host, request: Request, subject: Subject): Promise<void> {
  const rows = await rowsOf(host, request, subject);
  const wanted = rows.filter(({ riskGroup }) => riskGroup === (subject.riskGroup ?? riskGroup));
  host.respond(request, ETI.PreTradeRiskLimitResponse, {
    RiskLimitReportID: request.timeUs,
    MarketSegmentID: subject.marketSegmentId,
    PartyDetailStatus: ACTIVE,
    PartyDetailExecutingUnit: firmOf(host.gateway.control.state.names, subject.member),
    groups: { RiskLimitsRptGrp: wanted.flatMap(showRow).slice(0, MAX_ROWS) },
  });
}

/** A side that the message does not list keeps its limit, and one with no amount loses it. */
async function define(host: Host, message: EtiMessage, request: Request): Promise<void> {
  const subject = subjectOf(host, message);
  const { member, instrument, riskGroup } = subject;
  choice(message, 'PartyDetailStatus', { [ACTIVE]: true });
  const setBy = member === host.member ? 'member' : 'clearer';
  const rows = await rowsOf(host, request, subject);
  const old = rows.find(
    (row) => row.setBy === setBy && row.riskGroup === riskGroup && !row.businessUnit,
  );
  const limits = { buy: old?.buy.limit, sell: old?.sell.limit };
  for (const entry of message.group('RiskLimitAmountGrp')) {
    const amount = entry.wide('RiskLimitAmount');
    limits[need('RiskLimitType', choice(entry, 'RiskLimitType', LIMIT_TYPES))] =
      amount === undefined ? undefined : fromAmount(amount);
  }
  await host.ask(request, commandOf({ op: 'limit', member, instrument, riskGroup, ...limits }));
  await report(host, request, subject);
}

export function riskHandlers(host: Host): Handlers {
  return [
    [
      ETI.PreTradeRiskLimitsDefinitionRequest,
      (message, request) => host.hold(request, () => define(host, message, request)),
    ],
    [
      ETI.InquirePreTradeRiskLimitsRequest,
      (message, request) =>
        host.hold(request, () => report(host, request, subjectOf(host, message))),
    ],
  ];
}
