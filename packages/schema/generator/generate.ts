import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { importsOf } from './imports.js';
import type { Target } from './targets.js';

const NOTICE = '// Made by `npm run generate`. To change it, change the declarations.';

export async function generate({ path, emit }: Target, root: string): Promise<string> {
  const code = emit();
  const filepath = join(root, path);
  const options = { ...(await resolveConfig(filepath)), filepath };
  // Prettier's layout of a chain of calls can change once more in a second run.
  return format(await format(`${NOTICE}\n\n${importsOf(code, path)}\n\n${code}`, options), options);
}
