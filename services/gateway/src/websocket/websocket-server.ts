import type { Server } from 'node:http';
import { MAX_MESSAGE_BYTES, RECORD_LAYOUT, RECORDS_HEADER, SESSION_PATH } from '@parkett/schema';
import type { Listener } from '@parkett/service';
import { WebSocketServer } from 'ws';
import type { Gateway } from '../session/gateway.js';
import { Connection } from './connection.js';

export function acceptWebSockets(server: Server, gateway: Gateway, listener: Listener): void {
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    path: SESSION_PATH,
    maxPayload: MAX_MESSAGE_BYTES,
    // Bad UTF-8 would otherwise turn into replacement characters, and change an id in silence.
    skipUTF8Validation: false,
  });
  sockets.on('headers', (headers) => headers.push(`${RECORDS_HEADER}: ${RECORD_LAYOUT}`));
  server.on('upgrade', (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const connection = new Connection(socket, request.socket, gateway);
      const rejection = listener.rejection(request.socket);
      if (rejection !== undefined) {
        connection.close('too-many-connections', rejection);
      }
    });
  });
}
