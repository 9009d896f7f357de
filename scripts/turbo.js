// Installs if need be, and runs the named tasks of turbo.json.
import './install.js';
import { run } from './shell.js';

run('turbo', 'run', ...process.argv.slice(2), '--output-logs=errors-only', '--concurrency=2');
