export { LocalVenue } from './local-venue.js';
export { checkForCluster, ClusterStage } from './scenarios/cluster-stage.js';
export { LocalStage } from './scenarios/local-stage.js';
export {
  play,
  scenarioInFile,
  scenarioInText,
  type Audience,
  type Failure,
  type Scenario,
} from './scenarios/player.js';
export type { Pending, PlayedEvent, Stage } from './scenarios/stage.js';
