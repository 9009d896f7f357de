# For the Prometheus in compose.yaml.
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
      - url: http://gateway:9464/targets
        refresh_interval: 5s
