// The desk itself is a pure machine in a package, so that `parkett run` can drive it too.
export { startStation as start } from '@parkett/service';
