// A program of the benchmark in a process of its own, whose functions are called from outside.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { onCleanUp, ROOT } from '@parkett/test/support';

type Functions<Api> = { [Name in keyof Api]: (...args: never[]) => unknown };

export interface Child<Api extends Functions<Api>> {
  readonly pid: number;
  /** One call at a time. */
  call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>>;
  end(): void;
}

export function programOf(name: string): string {
  return join(ROOT, 'bench', 'dist', `${name}.js`);
}

/** Returns once the program serves. It asks for its settings, which can be too long for an argument. */
export async function startChild<Api extends Functions<Api>>(
  program: string,
  settings: unknown,
  env: NodeJS.ProcessEnv = {},
): Promise<Child<Api>> {
  const child = fork(program, [], {
    env: { ...process.env, ...env },
    serialization: 'advanced',
  });
  const end = (): void => void child.kill('SIGKILL');
  onCleanUp(end);
  const answer = <Result>(): Promise<Result> =>
    new Promise((resolve, reject) => {
      const fail = (): void => reject(new Error(`${program} ended before it had answered`));
      if (!child.connected) return fail();
      child.once('exit', fail).once('message', ({ result }: { result: Result }) => {
        child.off('exit', fail);
        resolve(result);
      });
    });
  while ((await answer<{ wantsSettings: true } | undefined>())?.wantsSettings)
    child.send({ settings });
  return {
    pid: child.pid!,
    call(name, ...args) {
      child.send({ name, args }, () => {});
      return answer();
    },
    end,
  };
}
