// The inner side of child.ts.

export function childSettings<Settings>(): Settings {
  return JSON.parse(process.argv[2]!) as Settings;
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
