import { IncomingMessage } from 'node:http';

/**
 * Node takes any request with an `Upgrade` header away from the routes. Java's HTTP client and
 * `curl --http2` offer HTTP/2 that way, and must get an ordinary answer.
 */
export class WebSocketOnlyRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}
