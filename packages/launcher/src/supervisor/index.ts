export { Supervisor, type Started } from './supervisor.js';
export { runInFolder } from './in-folder.js';
