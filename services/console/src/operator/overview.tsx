import type { Traffic, VenueStatus } from '@parkett/schema';
import type { ReactNode } from 'react';
import { formatDuration, formatNumber, formatRate } from '../lib/format.js';
import type { Loaded } from '../lib/use-loaded.js';
import { Figure } from '../ui/bits.js';
import type { Tone } from '../ui/notices.js';
import { isStale } from '../ui/panel.js';

function healthOf({ data, error }: Loaded<VenueStatus>): [string, Tone] {
  if (error) return ['Unknown', 'bad'];
  if (!data) return ['Loading…', 'plain'];
  if (data.damaged.length > 0) return ['Damaged', 'bad'];
  const logs = [data.control, ...data.partitions];
  if ([...logs, ...data.desks].some(({ problems }) => problems.length > 0)) return ['Fault', 'bad'];
  if (logs.some(({ leader }) => leader === null)) return ['No leader', 'bad'];
  if (!data.settled || data.moving) return ['Moving', 'warn'];
  if (data.desks.some(({ leader }) => leader === null)) return ['Desk down', 'warn'];
  if (data.endpoints.marketData === null) return ['No feed', 'warn'];
  if (!data.processes.some(({ role }) => role === 'post-trade')) return ['No record', 'warn'];
  if (logs.some(({ standbys }) => standbys.length === 0)) return ['No standby', 'warn'];
  return ['Healthy', 'good'];
}

interface OverviewProps {
  status: Loaded<VenueStatus>;
  traffic: Loaded<Traffic>;
}

export function Overview({ status, traffic }: OverviewProps): ReactNode {
  const [health, tone] = healthOf(status);
  const rates = isStale(traffic) ? undefined : traffic.data;
  const listed = (isStale(status) ? undefined : status.data)?.partitions.reduce(
    (sum, { instruments }) => sum + instruments,
    0,
  );
  return (
    <section className="panel area-overview" aria-label="Overview">
      <dl className="overview">
        <Figure label="Venue">
          <i className={`dot ${tone}`} />
          {health}
        </Figure>
        <Figure label="Instruments">{formatNumber(listed)}</Figure>
        <Figure label="Commands a second">{formatRate(rates?.commandsPerSecond)}</Figure>
        <Figure label="Trades a second">{formatRate(rates?.tradesPerSecond)}</Figure>
        <Figure label="Rejections a second">{formatRate(rates?.rejectionsPerSecond)}</Figure>
        <Figure label="Median latency">{formatDuration(rates?.latency.p50)}</Figure>
        <Figure label="99th percentile">{formatDuration(rates?.latency.p99)}</Figure>
      </dl>
    </section>
  );
}
