export { readSchedules } from './read-schedules.js';
