import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';

export const MAX_HEADER_BYTES = 16 * 1024;

function failureOf(code: string | undefined): [status: number, reason: string, message: string] {
  switch (code) {
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return [408, 'request-timeout', 'the request did not arrive in time'];
    case 'HPE_HEADER_OVERFLOW':
      return [431, 'too-large', `the URL and the headers have at most ${MAX_HEADER_BYTES} bytes`];
    default:
      return [400, 'malformed', 'this is not HTTP; check the port, and whether it has TLS'];
  }
}

/** Answers, like any other failure, what never became a request. */
export function refuseUnreadable({ code }: NodeJS.ErrnoException, socket: Duplex): void {
  if (socket.writable) {
    const [status, reason, message] = failureOf(code);
    const body = JSON.stringify({ reason, message });
    const head = [
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
      'content-type: application/json',
      `content-length: ${body.length}`,
      'connection: close',
    ];
    socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  }
  socket.destroy();
}
