import type { Endpoints, PartialEndpoint } from '@parkett/schema';
import type { Gateway } from './session/gateway.js';

/** The URLs that the living processes of a role announce, if they serve all partitions. */
function wholeUrls({ presence }: Gateway, role: string): string[] {
  return presence.alive(role).flatMap(({ url, partitions }) => (url && !partitions ? url : []));
}

function partialOnes({ presence }: Gateway, role: string): PartialEndpoint[] {
  return presence
    .alive(role)
    .flatMap(({ url, partitions }) => (url && partitions ? { url, partitions } : []));
}

export function marketDataUrls(gateway: Gateway): string[] {
  return wholeUrls(gateway, 'market-data');
}

/** Where members connect: what the operator has published, or else where the processes listen. */
export function endpointsOf(gateway: Gateway): Endpoints {
  const { publicUrl, publicFix, publicEti, publicMarketData } = gateway.settings;
  const feeds = publicMarketData === undefined ? marketDataUrls(gateway) : [publicMarketData];
  return {
    http: publicUrl ?? gateway.url,
    fix: publicFix ?? gateway.fixAddress,
    eti: publicEti ?? gateway.etiAddress,
    marketData: feeds[0] ?? null,
    gateways: publicUrl === undefined ? wholeUrls(gateway, 'gateway') : [publicUrl],
    feeds,
    partialGateways: partialOnes(gateway, 'gateway'),
    partialFeeds: partialOnes(gateway, 'market-data'),
  };
}
