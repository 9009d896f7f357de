import { readFile } from 'node:fs/promises';
import { messageOf } from '@parkett/log';
import { listen, StartError, type Running, type Service } from '@parkett/service';
import { Gateway } from './gateway.js';
import { createApp } from './http/app.js';
import { acceptWebSockets } from './wire/websocket-server.js';

export { Gateway };
export type { Peer, Session } from './session/session.js';

const MIN_TOKEN_LENGTH = 20;

async function readOperatorToken(file: string): Promise<string> {
  const text = await readFile(file, 'utf8').catch((error: unknown) => {
    throw new StartError(`could not read the operator's token: ${messageOf(error)}`);
  });
  const token = text.trim();
  if (token.length < MIN_TOKEN_LENGTH || !/^[!-~]+$/.test(token)) {
    throw new StartError(
      `${file} must hold one word of ${MIN_TOKEN_LENGTH} or more ASCII characters`,
    );
  }
  return token;
}

export async function startGateway(service: Service): Promise<Running> {
  const { host, port, operatorTokenFile } = service.settings;
  const operatorToken = operatorTokenFile && (await readOperatorToken(operatorTokenFile));
  const gateway = new Gateway(service);
  const { server } = await createApp(gateway);
  acceptWebSockets(server, gateway);
  await gateway.start(await listen(server, host, port), operatorToken);
  if (gateway.control.state.users.operator.tokenHash === null) {
    gateway.stop();
    throw new StartError('this venue has no operator yet; give --operator-token-file FILE');
  }
  return {
    isReady: () => gateway.ready,
    async stop() {
      server.close();
      gateway.stop();
    },
  };
}
