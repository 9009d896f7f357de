#!/bin/sh
# Makes the passwords and the operator's token for compose.yaml and kustomization.yaml.
set -eu
cd "$(dirname "$0")"

if [ -e .env ] || [ -e secrets ]; then
  echo "$PWD has .env or secrets already; remove both to make new ones" >&2
  exit 2
fi

# The letter keeps the broker from reading a password as a number.
secret() {
  echo "s$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
}

umask 077
cat >.env <<END
CLIENT_PASSWORD=$(secret)
ROUTE_PASSWORD=$(secret)
GRAFANA_PASSWORD=$(secret)
END
mkdir secrets
secret >secrets/operator.token
# Compose mounts the file as it is, for a user who is not you. The folder keeps others out.
chmod 644 secrets/operator.token

echo "Wrote $PWD/.env and $PWD/secrets/operator.token"
