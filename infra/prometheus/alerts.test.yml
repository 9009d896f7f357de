# promtool test rules infra/prometheus/alerts.test.yml
rule_files: [recording.yml, alerts.yml]
evaluation_interval: 15s
group_eval_order: [parkett-recording, parkett-alerts]

tests:
  - name: a failover is no alarm, nor is one gateway that hears no leader; a log that stays without one is
    interval: 15s
    input_series:
      - series: parkett_log_leaders{instance="a",log="3"}
        values: 1 1 0 1 1 0x10
      - series: parkett_log_leaders{instance="a",log="4"}
        values: 0x20
      - series: parkett_log_leaders{instance="b",log="4"}
        values: 1x20
    alert_rule_test:
      - { alertname: ParkettNoLeader, eval_time: 35s, exp_alerts: [] }
      - { alertname: ParkettNoLeader, eval_time: 1m, exp_alerts: [] }
      - alertname: ParkettNoLeader
        eval_time: 2m
        exp_alerts:
          - exp_labels: { severity: critical, log: '3' }
            exp_annotations:
              summary: Log 3 has no leader, so its commands wait
              runbook: docs/runbook.md#parkettnoleader

  - name: a missing standby gets two minutes to load, and is not reported on top of a missing leader
    interval: 15s
    input_series:
      - series: parkett_log_leaders{log="3"}
        values: 1x30
      - series: parkett_log_standbys{log="3"}
        values: 1x3 0x30
      - series: parkett_log_leaders{log="4"}
        values: 0x30
      - series: parkett_log_standbys{log="4"}
        values: 0x30
    alert_rule_test:
      - { alertname: ParkettNoStandby, eval_time: 2m30s, exp_alerts: [] }
      - alertname: ParkettNoStandby
        eval_time: 4m
        exp_alerts:
          - exp_labels: { severity: warning, log: '3' }
            exp_annotations:
              summary: Log 3 has no standby
              runbook: docs/runbook.md#parkettnostandby

  - name: one gateway of two is enough
    interval: 15s
    input_series:
      - series: up{role="gateway",instance="a"}
        values: 0x20
      - series: up{role="gateway",instance="b"}
        values: 1x7 0x12
      - series: up{role="matcher",instance="c"}
        values: 1x20
    alert_rule_test:
      - { alertname: ParkettNoGateway, eval_time: 1m45s, exp_alerts: [] }
      - alertname: ParkettNoGateway
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No gateway answers
              runbook: docs/runbook.md#parkettnogateway

  - name: a role that has left the list of targets is missed
    interval: 15s
    input_series:
      - series: up{role="post-trade"}
        values: 1x7 stale
      - series: up{role="market-data"}
        values: 1x20
    alert_rule_test:
      - { alertname: ParkettServiceMissing, eval_time: 2m30s, exp_alerts: [] }
      - alertname: ParkettServiceMissing
        eval_time: 4m
        exp_alerts:
          - exp_labels: { severity: warning, role: 'post-trade' }
            exp_annotations:
              summary: No post-trade process is running
              runbook: docs/runbook.md#parkettservicemissing

  - name: a broker's election is no alarm, but an outage is
    interval: 15s
    input_series:
      - series: parkett_log_available{log="3"}
        values: 1 0 1 1 0x10
    alert_rule_test:
      - { alertname: ParkettBrokerUnavailable, eval_time: 20s, exp_alerts: [] }
      - { alertname: ParkettBrokerUnavailable, eval_time: 1m15s, exp_alerts: [] }
      - alertname: ParkettBrokerUnavailable
        eval_time: 2m
        exp_alerts:
          - exp_labels: { severity: critical, log: '3' }
            exp_annotations:
              summary: The broker does not answer for log 3
              runbook: docs/runbook.md#parkettbrokerunavailable

  - name: a restart of the broker is reported for ten minutes
    interval: 15s
    input_series:
      - series: parkett_broker_restarts_total{instance="nats"}
        values: 0x7 1x80
    alert_rule_test:
      - { alertname: ParkettBrokerRestarted, eval_time: 1m, exp_alerts: [] }
      - { alertname: ParkettBrokerRestarted, eval_time: 15m, exp_alerts: [] }
      - alertname: ParkettBrokerRestarted
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: warning, instance: 'nats' }
            exp_annotations:
              summary: The embedded broker has died and was started again
              runbook: docs/runbook.md#parkettbrokerrestarted

  - name: a leader's lag counts, and a standby's does not
    interval: 15s
    input_series:
      - series: parkett_replica_leader{instance="a",log="3"}
        values: 1x60
      - series: parkett_replica_lag_seconds{instance="a",log="3"}
        values: 0x3 2x50
      - series: parkett_replica_leader{instance="a",log="4"}
        values: 0x60
      - series: parkett_replica_lag_seconds{instance="a",log="4"}
        values: 9x60
      - series: parkett_replica_leader{instance="b",log="4"}
        values: 1x60
      - series: parkett_replica_lag_seconds{instance="b",log="4"}
        values: 0.5x60
    alert_rule_test:
      - { alertname: ParkettLeaderLag, eval_time: 1m30s, exp_alerts: [] }
      - alertname: ParkettLeaderLag
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, log: '3' }
            exp_annotations:
              summary: The leader of log 3 is more than a second behind
              runbook: docs/runbook.md#parkettleaderlag

  - name: a standby may stand still for a snapshot, but not stay behind
    interval: 15s
    input_series:
      - series: parkett_replica_leader{instance="a",log="3"}
        values: 0x60
      - series: parkett_replica_lag_seconds{instance="a",log="3"}
        values: 0 9 9 0 9x50
      - series: parkett_replica_leader{instance="a",log="4"}
        values: 1x60
      - series: parkett_replica_lag_seconds{instance="a",log="4"}
        values: 9x60
    alert_rule_test:
      - { alertname: ParkettStandbyLag, eval_time: 2m30s, exp_alerts: [] }
      - alertname: ParkettStandbyLag
        eval_time: 4m
        exp_alerts:
          - exp_labels: { severity: warning, log: '3' }
            exp_annotations:
              summary: The standby of log 3 is more than five seconds behind
              runbook: docs/runbook.md#parkettstandbylag

  - name: latency is an alarm after five slow minutes
    interval: 15s
    input_series:
      - series: parkett_command_duration_seconds_bucket{le="0.001"}
        values: 0+100x40 4090+90x60
      - series: parkett_command_duration_seconds_bucket{le="0.5"}
        values: 0+100x40 4090+90x60
      - series: parkett_command_duration_seconds_bucket{le="1"}
        values: 0+100x101
      - series: parkett_command_duration_seconds_bucket{le="+Inf"}
        values: 0+100x101
    alert_rule_test:
      - { alertname: ParkettHighLatency, eval_time: 9m, exp_alerts: [] }
      - { alertname: ParkettHighLatency, eval_time: 14m, exp_alerts: [] }
      - alertname: ParkettHighLatency
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: More than 1% of commands take over 50 ms
              runbook: docs/runbook.md#parketthighlatency

  - name: the feed's delay is an alarm after five slow minutes
    interval: 15s
    input_series:
      - series: parkett_feed_delay_seconds_bucket{le="0.001"}
        values: 0+100x40 4090+90x60
      - series: parkett_feed_delay_seconds_bucket{le="0.5"}
        values: 0+100x40 4090+90x60
      - series: parkett_feed_delay_seconds_bucket{le="1"}
        values: 0+100x101
      - series: parkett_feed_delay_seconds_bucket{le="+Inf"}
        values: 0+100x101
    alert_rule_test:
      - { alertname: ParkettFeedDelay, eval_time: 9m, exp_alerts: [] }
      - { alertname: ParkettFeedDelay, eval_time: 14m, exp_alerts: [] }
      - alertname: ParkettFeedDelay
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: More than 1% of market data is over 250 ms late
              runbook: docs/runbook.md#parkettfeeddelay

  - name: a stopped replica is an alarm at once
    interval: 15s
    input_series:
      - series: parkett_replica_failed{instance="matcher-2",log="3"}
        values: 0x3 1x5
      - series: parkett_replica_failed{instance="matcher-1",log="3"}
        values: 0x9
    alert_rule_test:
      - { alertname: ParkettDivergence, eval_time: 45s, exp_alerts: [] }
      - alertname: ParkettDivergence
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical, instance: 'matcher-2', log: '3' }
            exp_annotations:
              summary: matcher-2 has stopped its replica of log 3
              runbook: docs/runbook.md#parkettdivergence

  - name: damage is one alarm, however many gateways know of it
    interval: 15s
    input_series:
      - series: 'parkett_damaged_streams{instance="gateway-1"}'
        values: 0x3 2x5
      - series: 'parkett_damaged_streams{instance="gateway-2"}'
        values: 0x3 2x5
    alert_rule_test:
      - { alertname: ParkettDamaged, eval_time: 45s, exp_alerts: [] }
      - alertname: ParkettDamaged
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Stored data is missing or unreadable
              runbook: docs/runbook.md#parkettdamaged

  - name: the record's store fails for a moment, and then for long
    interval: 15s
    input_series:
      - series: 'parkett_record_store_failing{instance="post-trade-1"}'
        values: 0 1 1 0x3 1x8
    alert_rule_test:
      - { alertname: ParkettRecordStoreFailing, eval_time: 1m30s, exp_alerts: [] }
      - alertname: ParkettRecordStoreFailing
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: The record's files can't be written, so the broker fills up
              runbook: docs/runbook.md#parkettrecordstorefailing

  - name: one resharding is no alarm, however many partitions move
    interval: 15s
    input_series:
      - series: parkett_leader_changes_total{instance="a"}
        values: 0x3 200x76 201+1x100
    alert_rule_test:
      - { alertname: ParkettLeaderFlapping, eval_time: 17m, exp_alerts: [] }
      - { alertname: ParkettLeaderFlapping, eval_time: 30m, exp_alerts: [] }
      - alertname: ParkettLeaderFlapping
        eval_time: 40m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Leaders have kept changing for 15 minutes
              runbook: docs/runbook.md#parkettleaderflapping

  - name: snapshots that stay out are missed
    interval: 15s
    input_series:
      - series: parkett_snapshot_age_commands{log="3"}
        values: 0+200000x100
      - series: parkett_snapshot_age_commands{log="4"}
        values: 40000x100
    alert_rule_test:
      - { alertname: ParkettSnapshotOverdue, eval_time: 12m, exp_alerts: [] }
      - alertname: ParkettSnapshotOverdue
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, log: '3' }
            exp_annotations:
              summary: Log 3 has had no snapshot for five million commands
              runbook: docs/runbook.md#parkettsnapshotoverdue

  - name: a disk that is low is an alarm
    interval: 15s
    input_series:
      - series: parkett_disk_free_bytes{instance="nats"}
        values: 900x100
      - series: parkett_disk_reserve_bytes{instance="nats"}
        values: 200x100
      - series: parkett_disk_free_bytes{instance="roomy"}
        values: 90000-1x100
      - series: parkett_disk_reserve_bytes{instance="roomy"}
        values: 200x100
    alert_rule_test:
      - { alertname: ParkettDiskLow, eval_time: 10m, exp_alerts: [] }
      - alertname: ParkettDiskLow
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, instance: 'nats' }
            exp_annotations:
              summary: The broker's disk is low, or will be within four hours
              runbook: docs/runbook.md#parkettdisklow

  - name: a disk that has room but is filling fast is an alarm
    interval: 15s
    input_series:
      - series: parkett_disk_free_bytes{instance="nats"}
        values: 90000-200x100
      - series: parkett_disk_reserve_bytes{instance="nats"}
        values: 200x100
    alert_rule_test:
      - { alertname: ParkettDiskLow, eval_time: 10m, exp_alerts: [] }
      - alertname: ParkettDiskLow
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, instance: 'nats' }
            exp_annotations:
              summary: The broker's disk is low, or will be within four hours
              runbook: docs/runbook.md#parkettdisklow

  - name: a full disk is an alarm at once
    interval: 15s
    input_series:
      - series: parkett_disk_full{instance="nats"}
        values: 0x3 1x5
    alert_rule_test:
      - { alertname: ParkettDiskFull, eval_time: 45s, exp_alerts: [] }
      - alertname: ParkettDiskFull
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical, instance: 'nats' }
            exp_annotations:
              summary: New orders are rejected with disk-full
              runbook: docs/runbook.md#parkettdiskfull

  - name: so is a stream at its high-water mark
    interval: 15s
    input_series:
      - series: parkett_stream_fill_ratio{log="3"}
        values: 0.79x3 0.8x5
    alert_rule_test:
      - { alertname: ParkettDiskFull, eval_time: 45s, exp_alerts: [] }
      - alertname: ParkettDiskFull
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical, log: '3' }
            exp_annotations:
              summary: New orders are rejected with disk-full
              runbook: docs/runbook.md#parkettdiskfull

  - name: a matcher is reported before its memory is full
    interval: 15s
    input_series:
      - series: parkett_order_capacity_ratio{instance="matcher-1"}
        values: 0.6x3 0.61x5
    alert_rule_test:
      - { alertname: ParkettMatcherFilling, eval_time: 45s, exp_alerts: [] }
      - alertname: ParkettMatcherFilling
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: warning, instance: matcher-1 }
            exp_annotations:
              summary: A matcher has over 60% of the open orders that its memory is good for
              runbook: docs/runbook.md#parkettmatcherfilling

  - name: a stream is reported well before it refuses orders
    interval: 15s
    input_series:
      - series: parkett_stream_fill_ratio{log="3"}
        values: 0.5x3 0.65x40
      - series: parkett_stream_fill_ratio{log="4"}
        values: 0.5x44
    alert_rule_test:
      - { alertname: ParkettStreamFilling, eval_time: 5m, exp_alerts: [] }
      - alertname: ParkettStreamFilling
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: warning, log: '3' }
            exp_annotations:
              summary: A stream of log 3 is over 60% full; at 80% it takes only cancels
              runbook: docs/runbook.md#parkettstreamfilling
