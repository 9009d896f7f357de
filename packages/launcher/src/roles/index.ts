import type { CreateMachine } from '@parkett/post-trade';
import type { Settings, StartService } from '@parkett/service';
import type { Migrate } from '@parkett/store';

// A process loads only the service that it runs.

async function loadMachines(): Promise<CreateMachine> {
  return (await import('../machines/index.js')).createMachine;
}

const ROLES: Record<string, () => Promise<StartService>> = {
  gateway: async () => (await import('@parkett/gateway')).startGateway,
  matcher: async () => (await import('@parkett/matcher')).startMatcher,
  risk: async () => (await import('@parkett/risk')).startRisk,
  tes: async () => (await import('@parkett/tes')).startTes,
  enlight: async () => (await import('@parkett/enlight')).startEnlight,
  'market-data': async () => (await import('@parkett/market-data')).startMarketData,
  'post-trade': async () => {
    const { startPostTrade } = await import('@parkett/post-trade');
    return (service) => startPostTrade(service, loadMachines);
  },
};

export const ROLE_NAMES = Object.keys(ROLES);

export const migrate: Migrate = async (context, say) =>
  (await import('../migration/migrate.js')).migrate(context, say);

/** Runs one service in this process, until a signal ends it. */
export async function runRole(role: string, settings: Settings): Promise<void> {
  const { runService } = await import('@parkett/service');
  await runService(role, settings, await ROLES[role]!(), migrate);
}
