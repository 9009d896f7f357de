# Each alert has an entry in docs/runbook.md, and a test in alerts.test.yml.
groups:
  - name: parkett-alerts
    rules:
      - alert: ParkettNoLeader
        expr: max by (log) (parkett_log_leaders) == 0
        for: 15s
        labels: { severity: critical }
        annotations:
          summary: Log {{ $labels.log }} has no leader, so its commands wait
          runbook: docs/runbook.md#parkettnoleader

      - alert: ParkettNoStandby
        expr: max by (log) (parkett_log_standbys) == 0 and max by (log) (parkett_log_leaders) > 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: Log {{ $labels.log }} has no standby
          runbook: docs/runbook.md#parkettnostandby

      - alert: ParkettNoGateway
        expr: absent(up{role="gateway"} == 1)
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: No gateway answers
          runbook: docs/runbook.md#parkettnogateway

      - alert: ParkettServiceMissing
        expr: absent(up{role="post-trade"}) or absent(up{role="market-data"})
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: No {{ $labels.role }} process is running
          runbook: docs/runbook.md#parkettservicemissing

      - alert: ParkettBrokerUnavailable
        expr: max by (log) (parkett_log_available) == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: The broker does not answer for log {{ $labels.log }}
          runbook: docs/runbook.md#parkettbrokerunavailable

      - alert: ParkettBrokerRestarted
        expr: increase(parkett_broker_restarts_total[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: The embedded broker has died and was started again
          runbook: docs/runbook.md#parkettbrokerrestarted

      - alert: ParkettLeaderLag
        expr: log:parkett_leader_lag_seconds:max > 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The leader of log {{ $labels.log }} is more than a second behind
          runbook: docs/runbook.md#parkettleaderlag

      - alert: ParkettStandbyLag
        expr: log:parkett_standby_lag_seconds:max > 5
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: The standby of log {{ $labels.log }} is more than five seconds behind
          runbook: docs/runbook.md#parkettstandbylag

      - alert: ParkettHighLatency
        expr: venue:parkett_command_duration_seconds:p99_1m > 0.05
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: More than 1% of commands take over 50 ms
          runbook: docs/runbook.md#parketthighlatency

      - alert: ParkettFeedDelay
        expr: venue:parkett_feed_delay_seconds:p99_1m > 0.25
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: More than 1% of market data is over 250 ms late
          runbook: docs/runbook.md#parkettfeeddelay

      - alert: ParkettDivergence
        expr: parkett_replica_failed == 1
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} has stopped its replica of log {{ $labels.log }}'
          runbook: docs/runbook.md#parkettdivergence

      - alert: ParkettDamaged
        expr: max(parkett_damaged_streams) > 0
        labels: { severity: critical }
        annotations:
          summary: Stored data is missing or unreadable
          runbook: docs/runbook.md#parkettdamaged

      - alert: ParkettRecordStoreFailing
        expr: max(parkett_record_store_failing) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The record's files can't be written, so the broker fills up
          runbook: docs/runbook.md#parkettrecordstorefailing

      - alert: ParkettLeaderFlapping
        expr: sum(increase(parkett_leader_changes_total[2m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Leaders have kept changing for 15 minutes
          runbook: docs/runbook.md#parkettleaderflapping

      - alert: ParkettSnapshotOverdue
        expr: max by (log) (parkett_snapshot_age_commands) > 5e6
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Log {{ $labels.log }} has had no snapshot for five million commands
          runbook: docs/runbook.md#parkettsnapshotoverdue

      - alert: ParkettDiskLow
        expr: >-
          parkett_disk_free_bytes < 5 * parkett_disk_reserve_bytes
          or predict_linear(parkett_disk_free_bytes[30m], 4 * 3600) < parkett_disk_reserve_bytes
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The broker's disk is low, or will be within four hours
          runbook: docs/runbook.md#parkettdisklow

      - alert: ParkettDiskFull
        expr: parkett_disk_full == 1 or max by (log) (parkett_stream_fill_ratio) >= 0.8
        labels: { severity: critical }
        annotations:
          summary: New orders are rejected with disk-full
          runbook: docs/runbook.md#parkettdiskfull

      - alert: ParkettMatcherFilling
        expr: parkett_order_capacity_ratio > 0.6
        labels: { severity: warning }
        annotations:
          summary: A matcher has over 60% of the open orders that its memory is good for
          runbook: docs/runbook.md#parkettmatcherfilling

      - alert: ParkettStreamFilling
        expr: max by (log) (parkett_stream_fill_ratio) > 0.6
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A stream of log {{ $labels.log }} is over 60% full; at 80% it takes only cancels
          runbook: docs/runbook.md#parkettstreamfilling
