import { fetchResponse } from '../lib/http.js';
import type { ConsoleSession } from '../session/session.js';

type Parameters = Record<string, string | undefined>;

/** Post-trade works these answers out when it is asked, which takes as long as the day is large. */
function fetchRecord(
  { token }: ConsoleSession,
  path: string,
  query: Parameters,
): Promise<Response> {
  const given = Object.entries(query).filter(([, value]) => value !== undefined) as string[][];
  return fetchResponse(`v1/${path}?${new URLSearchParams(given)}`, { token, slow: true });
}

export type ReportRow = Record<string, string | number | boolean | null>;

export async function readReport(
  session: ConsoleSession,
  name: string,
  day: string,
): Promise<ReportRow[]> {
  const lines = await (await fetchRecord(session, `reports/${name}`, { day })).text();
  return lines.split('\n').flatMap((line) => (line ? [JSON.parse(line) as ReportRow] : []));
}

/** The browser needs the file's address until it has begun to save it. */
const KEPT_MS = 60_000;

/** A link can't carry the token, so the page fetches the file and hands it to the browser. */
export async function download(
  session: ConsoleSession,
  path: string,
  query: Parameters,
  fileName: string,
): Promise<void> {
  const response = await fetchRecord(session, path, query);
  const file = await response.blob().catch(() => {
    throw new Error(`${fileName} broke off on its way, and was not saved`);
  });
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: fileName,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
