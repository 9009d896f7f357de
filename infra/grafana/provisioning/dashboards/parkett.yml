apiVersion: 1
providers:
  - name: Parkett
    folder: Parkett
    type: file
    options:
      path: /etc/grafana/dashboards
