# The figures of the whole venue, for the alerts and the dashboards.
groups:
  - name: parkett-recording
    rules:
      - record: venue:parkett_command_duration_seconds:p50_1m
        expr: histogram_quantile(0.5, sum by (le) (rate(parkett_command_duration_seconds_bucket[1m])))
      - record: venue:parkett_command_duration_seconds:p99_1m
        expr: histogram_quantile(0.99, sum by (le) (rate(parkett_command_duration_seconds_bucket[1m])))
      - record: venue:parkett_command_duration_seconds:p999_1m
        expr: histogram_quantile(0.999, sum by (le) (rate(parkett_command_duration_seconds_bucket[1m])))
      - record: stage:parkett_stage_duration_seconds:p50_1m
        expr: histogram_quantile(0.5, sum by (stage, le) (rate(parkett_stage_duration_seconds_bucket[1m])))
      - record: stage:parkett_stage_duration_seconds:p99_1m
        expr: histogram_quantile(0.99, sum by (stage, le) (rate(parkett_stage_duration_seconds_bucket[1m])))
      - record: venue:parkett_feed_delay_seconds:p50_1m
        expr: histogram_quantile(0.5, sum by (le) (rate(parkett_feed_delay_seconds_bucket[1m])))
      - record: venue:parkett_feed_delay_seconds:p99_1m
        expr: histogram_quantile(0.99, sum by (le) (rate(parkett_feed_delay_seconds_bucket[1m])))
      - record: op:parkett_commands:rate1m
        expr: sum by (op) (rate(parkett_commands_total[1m]))
      - record: reason:parkett_rejections:rate1m
        expr: sum by (reason) (rate(parkett_rejections_total[1m]))
      - record: kind:parkett_trades:rate1m
        expr: sum by (kind) (rate(parkett_trades_total[1m]))
      - record: log:parkett_log_items:rate1m
        expr: sum by (log) (rate(parkett_log_items_total[1m]))
      - record: log:parkett_leader_lag_seconds:max
        expr: max by (log) (parkett_replica_lag_seconds and parkett_replica_leader == 1)
      - record: log:parkett_standby_lag_seconds:max
        expr: max by (log) (parkett_replica_lag_seconds and parkett_replica_leader == 0)
