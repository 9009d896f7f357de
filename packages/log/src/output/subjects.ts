import type { Context } from '../context.js';

/** Where a leader broadcasts the frames of an output stream. */
export const framesSubject = (stream: string): string => `frames.${stream}`;

/** Where a leader hears that somebody waits for its frames to be stored. */
export const hurrySubject = (stream: string): string => `hurry.${stream}`;

/** Asks the leader to store what it has broadcast now. The request may be lost. */
export function hurry({ broker }: Context, stream: string): void {
  broker.broadcast(hurrySubject(stream), null);
}
