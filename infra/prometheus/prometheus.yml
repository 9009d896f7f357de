# For `parkett up` on this machine: prometheus --config.file=infra/prometheus/prometheus.yml
global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - recording.yml
  - alerts.yml

scrape_configs:
  - job_name: parkett
    # A gateway lists every live process on its metrics port, so new shards are found by themselves.
    http_sd_configs:
      - url: http://127.0.0.1:9464/targets
        refresh_interval: 5s
