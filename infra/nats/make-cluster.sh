#!/bin/sh
# Makes certificates, passwords and settings for a three-node broker. Needs openssl.
set -eu

if [ $# -ne 4 ]; then
  echo "usage: make-cluster.sh FOLDER NODE NODE NODE" >&2
  echo "A NODE is HOST[:CLIENT_PORT[:ROUTE_PORT]], with the ports 4222 and 6222 by default." >&2
  exit 2
fi
if [ -e "$1" ]; then
  echo "$1 exists already; name a new folder, so that no key is written over" >&2
  exit 2
fi

here=$(cd "$(dirname "$0")" && pwd)
umask 077
mkdir -p "$1"
cd "$1"
shift

# Sets host, client_port and route_port.
read_node() {
  IFS=: read -r host client_port route_port <<END
$1
END
  client_port=${client_port:-4222}
  route_port=${route_port:-6222}
}

make_key() {
  openssl ecparam -name prime256v1 -genkey -noout -out "$1"
}

make_key ca-key.pem
openssl req -x509 -new -key ca-key.pem -subj "/CN=Parkett broker CA" -days 3650 -out ca.pem

client_password=$(openssl rand -hex 24)
route_password=$(openssl rand -hex 24)
routes=
urls=
for node in "$@"; do
  read_node "$node"
  routes="$routes${routes:+, }\"nats://route:$route_password@$host:$route_port\""
  urls="$urls${urls:+,}tls://parkett:$client_password@$host:$client_port"
done

number=0
for node in "$@"; do
  read_node "$node"
  number=$((number + 1))
  name=nats-$number
  mkdir "$name"
  cp "$here/cluster.conf" ca.pem "$name"

  # The NATS client for Node checks a server that it reaches by number against "localhost".
  case $host in
    *[!0-9.]*) names="DNS:$host" ;;
    *) names="IP:$host,DNS:localhost" ;;
  esac
  printf 'subjectAltName=%s\nextendedKeyUsage=serverAuth,clientAuth\n' "$names" >extensions
  make_key "$name/key.pem"
  openssl req -new -key "$name/key.pem" -subj "/CN=$name" |
    openssl x509 -req -CA ca.pem -CAkey ca-key.pem -set_serial "$number" -days 825 \
      -extfile extensions -out "$name/cert.pem"
  rm extensions

  cat >"$name/node.conf" <<END
NAME: "$name"
CLIENT_ADDRESS: "$host:$client_port"
ROUTE_ADDRESS: "$host:$route_port"
ROUTES: [$routes]
CLIENT_PASSWORD: "$client_password"
ROUTE_PASSWORD: "$route_password"
END
done

cat >parkett.env <<END
export PARKETT_NATS='$urls'
export PARKETT_NATS_CA='$PWD/ca.pem'
END

echo "Copy each nats-N folder in $PWD to its host, and run there: nats-server -c cluster.conf"
echo "Then start the venue: . $PWD/parkett.env && parkett up"
