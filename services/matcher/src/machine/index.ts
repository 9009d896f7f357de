export { PartitionMachine } from './partition-machine.js';
