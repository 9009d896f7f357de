import { Readable } from 'node:stream';
import { BrokerError, isDamageText, messageOf, withRetries } from '@parkett/log';
import { REQUESTS, type JobPiece, type JobTicket, type RecordJob } from '@parkett/store';
import type { FastifyReply } from 'fastify';
import type { Gateway } from '../session/gateway.js';
import { HttpError } from './http-error.js';

const START_MS = 3000;
/** Well above the time that post-trade needs to be started again. */
const PATIENCE_MS = 20_000;
const READ_MS = 30_000;

function unavailable(error: unknown): never {
  if (isDamageText(messageOf(error))) throw error;
  const cause =
    error instanceof BrokerError ? 'post-trade does not answer; is it running?' : messageOf(error);
  throw new HttpError(503, 'unavailable', cause);
}

/**
 * Has post-trade run a job, and passes its result on as fast as the asker reads. The status waits for
 * the first piece, so that a job which fails at its work gets an error, and not a cut-off answer.
 */
export async function sendJob(
  gateway: Gateway,
  job: RecordJob,
  reply: FastifyReply,
  type: string,
  onProgress: (done: number) => void = () => {},
): Promise<FastifyReply> {
  const { context } = gateway;
  const start = (): Promise<JobTicket> =>
    context.broker.ask(REQUESTS.job, gateway.withClosedLogs(job), START_MS);
  const { subject, id } = await withRetries(context, start, PATIENCE_MS).catch(unavailable);
  const cancel = (): void =>
    void context.broker.ask(subject, { id, cancel: true }, START_MS).catch(() => {});
  if (reply.raw.destroyed) cancel();
  else reply.raw.once('close', cancel);

  const nextPiece = async (): Promise<Extract<JobPiece, { base64: string }> | undefined> => {
    for (;;) {
      const piece = await context.broker.ask<JobPiece>(subject, { id }, READ_MS).catch(unavailable);
      if ('refusal' in piece) throw new HttpError(422, 'invalid-query', piece.refusal);
      if (!('done' in piece)) return 'base64' in piece ? piece : undefined;
      onProgress(piece.done);
    }
  };
  const first = await nextPiece();
  async function* pieces(): AsyncGenerator<Buffer> {
    for (let piece = first; piece; piece = await nextPiece())
      yield Buffer.from(piece.base64, 'base64');
  }
  if (first?.bytes !== undefined) reply.header('content-length', first.bytes);
  return reply.type(type).send(Readable.from(pieces(), { objectMode: false }));
}
