import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from 'node:tls';
import { fixTime, Initiator } from '../fix/initiator.js';
import { onCleanUp } from '../support/index.js';
import { EtiClient } from '../t7/eti-client.js';
import type { Cluster } from './cluster.js';
import { INSTRUMENTS, Member } from './member.js';
import { addressOf, HOSTS } from './network.js';

/** Each protocol's heartbeat is set well below this. */
const SILENCE_MS = 4000;

export const numberOf = (instrument: string): number => 1 + INSTRUMENTS.indexOf(instrument);

/** Runs one session after another, each at the next gateway. `current` gives the socket, which is cut once it is silent. */
function keepConnected(session: (host: number) => Promise<unknown>, current): void {
  const state = { isOver: false, heard: '', heardMs: 0 };
  const watch = setInterval(() => {
    const socket = current();
    const heard = `${socket?.localPort} ${socket?.bytesRead}`;
    if (heard !== state.heard) Object.assign(state, { heard, heardMs: Date.now() });
    else if (Date.now() - state.heardMs > SILENCE_MS) socket?.destroy(new Error('silence'));
  }, 100);
  onCleanUp(() => {
    state.isOver = true;
    clearInterval(watch);
    current()?.destroy();
  });
  void (async () => {
    for (let tries = 0; !state.isOver; await sleep(30)) {
      state.heardMs = Date.now();
      await session(HOSTS[tries++ % HOSTS.length]).catch(() => {});
      current()?.destroy();
    }
  })();
}

export class SdkMember extends Member {
  private client;

  async join(cluster: Cluster, gateway: number): Promise<this> {
    const { token } = await cluster.must({ op: 'token', id: this.id });
    this.client = await cluster.connect(token, gateway);
    this.client.on('cursor-expired', (log) => this.mishaps.push(`its cursor of ${log} expired`));
    this.client.on('report', (report) => {
      if (report.event === 'accepted')
        this.onAccepted(Number(report.id), report.id, report.remaining);
      for (const side of report.event === 'trade' ? [report.buy, report.sell] : [])
        if (side) this.onFill(side.id, report.quantity, report.price, side.remaining);
    });
    return this;
  }

  protected get isReady(): boolean {
    return true;
  }

  protected send({ number, instrument, buys, quantity, price }): void {
    this.client
      .order({ instrument, id: String(number), side: buys ? 'buy' : 'sell', quantity, price })
      .then(
        ({ event }) => event === 'rejected' && this.onRefused(number),
        (error) => this.mishaps.push(`an order failed: ${error.message}`),
      );
  }
}

export class FixMember extends Member {
  protected isReady = false;
  private fix: Initiator;

  async join(cluster: Cluster): Promise<this> {
    const fix = (this.fix = new Initiator(
      this.id,
      (await cluster.must({ op: 'token', id: this.id })).token,
    ));
    fix.automatic = true;
    const session = async (host: number) => {
      await fix.connect(`${addressOf(host)}:9878`, cluster.ca);
      fix.sendLogon({ HeartBtInt: 1 });
      const beat = setInterval(() => this.isReady && fix.send('0'), 900);
      try {
        for (let message; (message = await fix.next());) this.take(message);
      } catch (error) {
        this.mishaps.push(error.message);
      } finally {
        this.isReady = false;
        clearInterval(beat);
      }
    };
    keepConnected(session, () => fix.socket);
    return this;
  }

  protected send({ number, instrument, buys, quantity, price }): void {
    this.fix.send('D', {
      ClOrdID: number,
      Symbol: instrument,
      Side: buys ? 1 : 2,
      TransactTime: fixTime(),
      OrderQty: quantity,
      OrdType: 2,
      Price: price,
    });
  }

  private take({ MsgType, ExecType, ClOrdID, LastQty, LastPx, LeavesQty, Text }): void {
    if (MsgType === 'A') this.isReady = true;
    else if (ExecType === '0') this.onAccepted(Number(ClOrdID), ClOrdID, Number(LeavesQty));
    else if (ExecType === 'F') this.onFill(ClOrdID, LastQty, LastPx, Number(LeavesQty));
    else if (ExecType === '8') this.onRefused(Number(ClOrdID));
    else this.mishaps.push(`it got a message ${MsgType} ${ExecType}: ${Text}`);
  }
}

/** After each logon, it asks every partition for all behind the last message that it has of it. */
export class EtiMember extends Member {
  protected isReady = false;
  private client: EtiClient | undefined;
  private sessionId = 0;
  private readonly lastIds = new Map<number, string>();
  private readonly known = new Set<number>();

  async join(cluster: Cluster): Promise<this> {
    const { sessionId, userId, password } = await cluster.must({ op: 'password', id: this.id });
    this.sessionId = sessionId;
    const session = async (host: number) => {
      const socket = connect({ host: addressOf(host), port: 9940, ca: cluster.ca, noDelay: true });
      const client = (this.client = new EtiClient(socket, {
        SenderSubID: userId,
        HeartBtInt: 1000,
      }));
      await once(socket, 'secureConnect');
      await client.must('LogonRequest', { PartyIDSessionID: sessionId, Password: password });
      const beat = setInterval(() => client.beat(), 900);
      try {
        await client.must('UserLoginRequest', { Username: userId, Password: password });
        await this.recover(client);
        for (this.isReady = true; ; this.takeAll(client.inbox.splice(0)))
          await client.until(() => client.inbox.length > 0);
      } finally {
        this.isReady = false;
        clearInterval(beat);
      }
    };
    keepConnected(session, () => this.client?.socket);
    return this;
  }

  protected send({ number, instrument, buys, quantity, price }): void {
    const ids = { SecurityID: numberOf(instrument), MarketSegmentID: numberOf(instrument) };
    this.client!.send('NewOrderRequest', {
      ...ids,
      ClOrdID: number,
      Side: buys ? 1 : 2,
      Price: price,
      OrderQty: quantity,
    });
  }

  private async recover(client: EtiClient): Promise<void> {
    for (let PartitionID = 0; ;) {
      const ApplBegMsgID = this.lastIds.get(PartitionID);
      const response = await client.ask('RetransmitMEMessageRequest', {
        RefApplID: 4,
        PartitionID,
        ApplBegMsgID,
      });
      if (/has no PartitionID/.test(response.VarText)) break;
      if (response.name === 'Reject') throw new Error(response.VarText);
      const isResent = ({ ApplMsgID, PartitionID: of }) =>
        of === PartitionID && ApplMsgID <= response.ApplEndMsgID;
      if (response.ApplTotalMessageCount > 0) {
        await client.ask('InquireSessionListRequest');
        this.takeAll(
          client.inbox.filter(isResent).toSorted((a, b) => (a.ApplMsgID < b.ApplMsgID ? -1 : 1)),
        );
      }
      if (response.ApplTotalMessageCount < 1000) PartitionID++;
    }
    this.takeAll(client.inbox.splice(0));
    this.onRefused();
  }

  private takeAll(messages): void {
    for (const {
      name,
      PartitionID,
      ApplMsgID,
      ClOrdID,
      ExecType,
      LeavesQty,
      FillsGrp = [],
      VarText,
    } of messages) {
      if (name === 'Reject') this.mishaps.push(`a request was rejected: ${VarText}`);
      if (!ApplMsgID || ApplMsgID <= (this.lastIds.get(PartitionID) ?? '')) continue;
      this.lastIds.set(PartitionID, ApplMsgID);
      if (!ClOrdID || ExecType === 'D') continue;
      const id = `E${this.sessionId}-${ClOrdID}`;
      if (!this.known.has(ClOrdID)) this.onAccepted(ClOrdID, id, LeavesQty);
      this.known.add(ClOrdID);
      for (const { FillQty, FillPx } of FillsGrp) this.onFill(id, FillQty, FillPx, LeavesQty);
    }
  }
}
