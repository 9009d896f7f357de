import { once } from 'node:events';
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as tlsRequest, type RequestOptions } from 'node:https';
import { Readable } from 'node:stream';

/** Like `fetch`, which can't be told whom to trust. */
export async function callGateway(
  url: string,
  options: RequestOptions,
  body?: string,
): Promise<Response> {
  const request = (url.startsWith('https:') ? tlsRequest : plainRequest)(url, options);
  // An error after the answer has begun reaches its reader through the body.
  request.on('error', () => {}).end(body);
  const [answer] = (await once(request, 'response')) as [IncomingMessage];
  const headers = Object.entries(answer.headers).map(([name, value]) => [name, String(value)]);
  const stream = Readable.toWeb(answer) as ReadableStream;
  return new Response(stream, { status: answer.statusCode!, headers });
}
