import type { Endpoints } from '@parkett/protocol';
import type { Gateway } from './gateway.js';

/** The URLs that the living market-data processes announce, if they serve all partitions. */
export function marketDataUrls({ presence }: Gateway): string[] {
  return presence
    .alive('market-data')
    .flatMap(({ url, partitions }) => (url && !partitions ? url : []));
}

/** Where members connect: what the operator has published, or else where the processes listen. */
export function endpointsOf(gateway: Gateway): Endpoints {
  const { publicUrl, publicFix, publicMarketData } = gateway.settings;
  const gateways = gateway.presence.alive('gateway').flatMap(({ url }) => url || []);
  const feeds = publicMarketData === undefined ? marketDataUrls(gateway) : [publicMarketData];
  return {
    http: publicUrl ?? gateway.url,
    fix: publicFix ?? gateway.fixAddress,
    marketData: feeds[0] ?? null,
    gateways: publicUrl === undefined ? gateways : [publicUrl],
    feeds,
    partialFeeds: gateway.presence
      .alive('market-data')
      .flatMap(({ url, partitions }) => (url && partitions ? { url, partitions } : [])),
  };
}
