import { readFile } from 'node:fs/promises';
import { messageOf } from '@parkett/log';
import { DEMO_TOKENS_VARIABLE, DemoTokens } from '@parkett/reference';
import { decodeAscii } from '@parkett/schema';
import { Listener, StartError, type Running, type Service } from '@parkett/service';
import { PasswordKey, startEti } from './eti/index.js';
import { startFix } from './fix/index.js';
import { createApp } from './http/app.js';
import { Gateway } from './session/gateway.js';
import { acceptWebSockets } from './websocket/websocket-server.js';

export { Gateway };
export { endpointsOf } from './endpoints.js';
export { PlantedFaults } from './shares/planted-faults.js';
export type { Peer } from './session/peer.js';
export type { Session } from './session/session.js';

const MIN_TOKEN_LENGTH = 20;

async function readOperatorToken(file: string): Promise<string> {
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new StartError(`could not read the operator's token: ${messageOf(error)}`);
  });
  const token = decodeAscii(bytes).trim();
  if (token.length < MIN_TOKEN_LENGTH || !/^[!-~]+$/.test(token)) {
    throw new StartError(
      `${file} must hold one word of ${MIN_TOKEN_LENGTH} or more ASCII characters`,
    );
  }
  return token;
}

export interface RunningGateway extends Running {
  readonly gateway: Gateway;
}

export async function startGateway(service: Service): Promise<RunningGateway> {
  const { port, operatorTokenFile } = service.settings;
  const operatorToken = operatorTokenFile && (await readOperatorToken(operatorTokenFile));
  const gateway = new Gateway(service);
  gateway.callers.demoTokens = new DemoTokens(process.env[DEMO_TOKENS_VARIABLE]);
  const etiKey = new PasswordKey(gateway);
  const listener = new Listener(service.settings, service.context.clock, service.testVenue);
  const { server } = await createApp(gateway, listener, () => etiKey.publicPem());
  acceptWebSockets(server, gateway, listener);
  const { url } = await listener.listen(server, port);
  await gateway.start(url, operatorToken);
  if (gateway.control.state.users.operator.tokenHash === null) {
    gateway.stop();
    throw new StartError('this venue has no operator yet; give --operator-token-file FILE');
  }
  // A session of either protocol has one sequence of messages for all partitions.
  const eti = gateway.onlyPartitions ? undefined : await startEti(gateway, etiKey, service);
  gateway.etiAddress = eti?.address ?? null;
  const fix = gateway.onlyPartitions ? undefined : await startFix(gateway, service);
  gateway.fixAddress = fix?.address ?? null;
  return {
    gateway,
    isReady: () => gateway.ready,
    problem: () => gateway.problem,
    processes: () => gateway.presence.alive(),
    async stop() {
      server.close();
      eti?.stop();
      await fix?.stop();
      gateway.stop();
    },
  };
}
