#!/bin/sh
# Runs a command in a new network namespace, so that its mDNS traffic reaches no real network.
# The namespace has loopback and one multicast link that leads nowhere: home0, at 192.0.2.1.
# With --veth that link is of the kind that a container has. Needs root, unshare and iproute2.
set -eu

if [ "${1:-}" != --inside ]; then
  kind=bridge
  if [ "${1:-}" = --veth ]; then
    kind=veth
    shift
  fi
  if [ $# -eq 0 ]; then
    echo "usage: $0 [--veth] COMMAND [ARGUMENT...]" >&2
    exit 2
  fi
  exec unshare --net sh "$0" --inside "$kind" "$@"
fi

kind=$2
shift 2

# Nobody else is here, so IPv6 addresses need not wait out the check for duplicates.
if [ -d /proc/sys/net/ipv6 ]; then
  echo 0 >/proc/sys/net/ipv6/conf/default/accept_dad
fi

# A link has a carrier only while something is plugged into it, hence the second pair of ends.
if [ "$kind" = veth ]; then
  ip link add name home0 type veth peer name far0
else
  ip link add name home0 type bridge
  ip link add name near0 master home0 type veth peer name far0
  ip link set dev near0 up
fi
for link in lo far0 home0; do
  ip link set dev "$link" up
done
ip address add 192.0.2.1/24 dev home0
ip route add 224.0.0.0/4 dev home0

tries=200
until ip link show dev home0 | grep -q 'state UP'; do
  tries=$((tries - 1))
  if [ "$tries" -eq 0 ]; then
    echo "$0: the link did not come up" >&2
    exit 1
  fi
  sleep 0.05
done

exec "$@"
