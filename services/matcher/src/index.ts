// The market model is in packages/market, and its machine in packages/venue.
export { startStation as start } from '@parkett/service';
