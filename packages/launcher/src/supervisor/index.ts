export { Supervisor, type Started } from './supervisor.js';
