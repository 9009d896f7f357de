import { UsageError } from '@parkett/files/errors';
import { Output } from './output.js';

/** An answer that is cut off must not pass for a whole one. */
export async function* linesOf({ body }: Response): AsyncGenerator<string[]> {
  let rest = '';
  try {
    for await (const text of body!.pipeThrough(
      new TextDecoderStream('utf-8', { ignoreBOM: true }),
    )) {
      const lines = (rest + text).split('\n');
      rest = lines.pop()!;
      yield lines;
    }
  } catch {
    throw new UsageError('the answer was cut off before its end; run the command again');
  }
}

/** Prints an answer in JSON Lines as it comes, or `describe`s each line. Gives their number. */
export async function printLines<T>(
  response: Response,
  describe: ((value: T) => string) | undefined,
): Promise<number> {
  const output = new Output();
  let count = 0;
  for await (const lines of linesOf(response)) {
    count += lines.length;
    lines.forEach((line) => output.line(describe ? describe(JSON.parse(line) as T) : line));
    await output.flush();
    if (output.closed) {
      break;
    }
  }
  return count;
}
