// The inner side of child.ts.
import { once } from 'node:events';

export async function childSettings<Settings>(): Promise<Settings> {
  const answer = once(process, 'message');
  process.send!({ result: { wantsSettings: true } });
  return (await answer)[0].settings as Settings;
}

/** Answers the parent's calls, and ends with it. An error ends the process, which fails the call. */
export function serve(api: object): void {
  const functions = api as Record<string, (...args: unknown[]) => unknown>;
  process.on('disconnect', () => process.exit(0));
  process.on('message', async ({ name, args }: { name: string; args: unknown[] }) => {
    process.send!({ result: await functions[name]!(...args) });
  });
  process.send!({});
}
