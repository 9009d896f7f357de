import { writeFileSync } from 'node:fs';
import { generateReference, REFERENCE_PATH } from './page.js';

// This reads the generated checks, so it is bundled and run only once those are written.

writeFileSync(REFERENCE_PATH, await generateReference(process.cwd()));
