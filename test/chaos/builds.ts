import { readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NEWEST_VERSION } from '@parkett/log';
import type { Plugin } from 'esbuild';
import { ROOT, tempFolder } from '../support/index.js';

export const NEXT_VERSION = NEWEST_VERSION + 1;

/** Makes a build that knows one more format version, as the next release might. */
const nextVersion: Plugin = {
  name: 'next-version',
  setup(build) {
    build.onLoad({ filter: /log[\\/]src[\\/]format\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const contents = source.replace(/(const NEWEST_VERSION\b.*= )\d+/, `$1${NEXT_VERSION}`);
      if (contents === source) {
        throw new Error(`${path} no longer sets NEWEST_VERSION`);
      }
      return { contents, loader: 'ts' };
    });
  },
};

/** This release and the next one, with a link that says which of them is installed. */
export class Builds {
  static async make(): Promise<Builds> {
    const folder = tempFolder();
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
    writeFileSync(join(folder, 'package.json'), readFileSync(join(ROOT, 'package.json')));
    const script = pathToFileURL(join(ROOT, 'scripts', 'bundle.js')).href;
    const { bundleCommand } = await import(script);
    await bundleCommand({ outdir: join(folder, 'old') });
    await bundleCommand({ outdir: join(folder, 'new'), plugins: [nextVersion] });
    const builds = new Builds(folder);
    builds.install('old');
    return builds;
  }

  private constructor(private readonly folder: string) {}

  cli(which: 'old' | 'new' | 'installed'): string {
    return join(this.folder, which, 'parkett.js');
  }

  /** Running processes keep their build. Those that start from now on get this one. */
  install(which: 'old' | 'new'): void {
    symlinkSync(which, join(this.folder, 'link'));
    renameSync(join(this.folder, 'link'), join(this.folder, 'installed'));
  }
}
