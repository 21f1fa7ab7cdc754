#!/usr/bin/env bash
# Fetches the programs that the tests of MQTT discovery run against: rtl_433's script, which needs
# Debian's python3-paho-mqtt, and with --all also Zigbee2MQTT and Z-Wave JS UI, for test/witness.
set -euo pipefail
scripts="$(cd "$(dirname "$0")" && pwd)"
folder="$scripts/../node_modules/.cache/discovery-peers"
mkdir -p "$folder"
cd "$folder"

# Unpacked and not installed, since slim images drop the examples of what they install.
if [ ! -d rtl-433 ]; then
  apt-get download -qq rtl-433 || { apt-get update -qq && apt-get download -qq rtl-433; }
  dpkg --extract rtl-433_*.deb rtl-433
fi

if [ "${1:-}" = --all ]; then
  echo '{ "private": true }' >package.json
  "$scripts/with-node-24.sh" npm install --ignore-scripts --no-audit --no-fund --loglevel=error \
    zigbee2mqtt@2.14.1 zwave-js-ui@11.27.0
fi
