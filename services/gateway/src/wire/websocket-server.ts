import type { Server } from 'node:http';
import { MAX_MESSAGE_BYTES, SESSION_PATH } from '@parkett/protocol';
import { WebSocketServer } from 'ws';
import type { Gateway } from '../gateway.js';
import { Connection } from './connection.js';

const MAX_CONNECTIONS = 10_000;

export function acceptWebSockets(server: Server, gateway: Gateway): void {
  const sockets = new WebSocketServer({
    noServer: true,
    path: SESSION_PATH,
    maxPayload: MAX_MESSAGE_BYTES,
    // Bad UTF-8 would otherwise turn into replacement characters, and change an id in silence.
    skipUTF8Validation: false,
  });
  server.on('upgrade', (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const connection = new Connection(socket, stream, gateway);
      if (sockets.clients.size > MAX_CONNECTIONS) {
        connection.close('too-many-sessions', `a gateway takes ${MAX_CONNECTIONS} connections`);
      }
    });
  });
}
