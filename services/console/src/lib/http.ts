import { Rejected } from './rejected.js';

const READ_TIMEOUT_MS = 5000;

interface Call {
  token?: string;
  /** Makes it a POST, which may take as long as the venue needs. */
  body?: object;
  /** Who is called, for the message if there is no answer. */
  service?: string;
  /** A read that may take as long as the venue needs, too. */
  slow?: boolean;
}

/** Calls a route. A failure throws an error that carries the venue's own message. */
export async function fetchResponse(url: string, call: Call): Promise<Response> {
  const { token, body, service = 'the gateway' } = call;
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body && { 'content-type': 'application/json' }),
    },
    body: JSON.stringify(body),
    credentials: 'omit',
    cache: 'no-store',
    signal: body || call.slow ? null : AbortSignal.timeout(READ_TIMEOUT_MS),
  }).catch(() => {
    throw new Error(`${service} does not answer`);
  });
  if (!response.ok) {
    const { message = `${service} answered with status ${response.status}`, reason } =
      (await response.json().catch(() => ({}))) as { message?: string; reason?: string };
    throw new Rejected(message, reason);
  }
  return response;
}

export async function fetchJson<T>(url: string, call: Call = {}): Promise<T> {
  return (await (await fetchResponse(url, call)).json()) as T;
}

/** The WebSocket address of a path under `base`, which may lie in a folder behind a proxy. */
export function socketUrl(path: string, base: string): string {
  return new URL(`.${path}`, base).href.replace(/^http/, 'ws');
}
