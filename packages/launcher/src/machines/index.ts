import { createEnlightMachine } from '@parkett/enlight/machine';
import { CONTROL, type VenueMachine } from '@parkett/machine';
import { PartitionMachine } from '@parkett/matcher/machine';
import { ControlMachine } from '@parkett/reference';
import { createRiskMachine } from '@parkett/risk/machine';
import { isDesk } from '@parkett/schema';
import { createTesMachine } from '@parkett/tes/machine';

const DESK_MACHINES = {
  risk: createRiskMachine,
  tes: createTesMachine,
  enlight: createEnlightMachine,
};

/** The machine of any log, for those who replay or run a whole venue. */
/** `partitions` is the number at the venue's first start. */
export function createMachine(log: string, partitions: number): VenueMachine {
  if (isDesk(log)) return DESK_MACHINES[log](partitions);
  return log === CONTROL
    ? new ControlMachine(partitions)
    : new PartitionMachine(Number(log) >= partitions);
}
