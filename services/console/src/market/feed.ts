import { FeedClient, type FeedMessage, type OpenFeedSocket } from '@parkett/feed';
import type { Endpoints } from '@parkett/schema';
import { fetchJson } from '../lib/http.js';
import { Store } from '../lib/store.js';

const LOOK_UP_MS = 1000;

/** `moved` is a feed at an address that the page's security policy, fixed at its load, lacks. */
export const feedStatus = new Store<'connecting' | 'live' | 'lost' | 'moved'>('connecting');

let urls: string[] = [];
let connectedUrl: string | undefined;

function setStatus(status: ReturnType<typeof feedStatus.get>): void {
  const staysMoved = feedStatus.get() === 'moved' && status === 'lost';
  if (status !== feedStatus.get() && !staysMoved) feedStatus.set(status);
}

const openSocket: OpenFeedSocket = (url, listener) => {
  let socket: WebSocket;
  try {
    socket = new WebSocket(url);
  } catch (error) {
    // A page that came by HTTPS may not open a plain WebSocket.
    setTimeout(() => listener.onEnd((error as Error).message));
    return { send() {}, close: () => setStatus('lost') };
  }
  socket.onopen = () => {
    connectedUrl = urls.find((one) => new URL(one).host === new URL(url).host);
    setStatus('live');
    listener.onOpen();
  };
  socket.onmessage = ({ data }: MessageEvent<string>) =>
    [JSON.parse(data) as FeedMessage].flat().forEach((message) => listener.onMessage(message));
  socket.onclose = socket.onerror = () => listener.onEnd('the connection was closed');
  return {
    send: (command) => socket.send(JSON.stringify(command)),
    close() {
      socket.onopen = socket.onmessage = socket.onclose = socket.onerror = null;
      socket.close();
      setStatus('lost');
    },
  };
};

/** The gateway knows where market data is. The last answer serves while it has none. */
async function lookUp(): Promise<void> {
  if (feedStatus.get() !== 'live') {
    const endpoints = await fetchJson<Endpoints>('v1/endpoints').catch(() => undefined);
    if (endpoints?.feeds.length) urls = endpoints.feeds;
    if (urls.length === 0) setStatus('lost');
  }
  setTimeout(lookUp, LOOK_UP_MS);
}

addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
  if (effectiveDirective === 'connect-src' && feedStatus.get() !== 'live') setStatus('moved');
});

export const feed: Promise<FeedClient> = lookUp().then(
  () => new FeedClient({ url: () => urls, subscribeMs: 4000 }, openSocket),
);

export async function fetchFromFeed<T>(path: string): Promise<T> {
  await feed;
  const url = connectedUrl ?? urls[0];
  if (url === undefined) {
    throw new Error('no market data service is running');
  }
  return fetchJson<T>(url.replace(/\/$/, '') + path, { service: 'market data' });
}
