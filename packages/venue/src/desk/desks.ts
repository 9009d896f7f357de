import { RiskDesk } from '@parkett/limits';
import { EnlightDesk, TesDesk } from '@parkett/offbook';
import type { Desk, DeskName, DeskPorts } from '@parkett/schema';

export const CREATE_DESK: Record<DeskName, (ports: DeskPorts) => Desk> = {
  risk: (ports) => new RiskDesk(ports),
  tes: (ports) => new TesDesk(ports),
  enlight: (ports) => new EnlightDesk(ports),
};
