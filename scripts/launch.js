// Bundles one of the workspace's own tools, and runs it with the remaining arguments.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from './bundle.js';
import { root } from './shell.js';

/** The programs that the benchmarks start. */
const BENCH_CHILDREN = {
  lane: 'bench/src/engine/lane-main.ts',
  memory: 'bench/src/engine/memory-main.ts',
  yardstick: 'bench/src/yardstick/service-main.ts',
  'yardstick-load': 'bench/src/yardstick/load-main.ts',
  'sdk-load': 'bench/src/cluster/sdk-load-main.ts',
  offender: 'bench/src/cluster/offender-main.ts',
  'test-venue': 'bench/src/test-venue/main.ts',
  audience: 'bench/src/feed/audience-main.ts',
};

const TOOLS = {
  bench: ['bench', { bench: 'bench/src/main.ts', ...BENCH_CHILDREN }],
  profile: ['bench', { profile: 'bench/src/profile/main.ts', ...BENCH_CHILDREN }],
  generate: [
    'packages/schema',
    { generate: 'packages/schema/generator/main.ts' },
    { external: ['prettier'] },
  ],
  reference: [
    'packages/schema',
    { reference: 'packages/schema/generator/reference/main.ts' },
    { external: ['prettier'] },
  ],
  chaos: ['test', { chaos: 'test/chaos/main.ts' }],
  demo: ['bench', { demo: 'bench/src/demo/main.ts' }],
  simulate: ['test', { simulate: 'test/simulation/main.ts' }],
  formats: ['test', { formats: 'test/formats/make.ts' }],
};

const [name] = process.argv.splice(2, 1);
const [folder, entryPoints, options] = TOOLS[name];
await bundle(folder, entryPoints, options);
await import(pathToFileURL(join(root, folder, 'dist', `${name}.js`)).href);
