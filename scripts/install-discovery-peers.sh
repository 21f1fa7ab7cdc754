#!/usr/bin/env bash
# Fetches the programs that the system tests of MQTT discovery run against. They are large, so they
# stay out of the workspace's install. rtl_433's script also needs Debian's python3-paho-mqtt.
set -euo pipefail
scripts="$(cd "$(dirname "$0")" && pwd)"
folder="$scripts/../node_modules/.cache/discovery-peers"
mkdir -p "$folder"
cd "$folder"

echo '{ "private": true }' >package.json
"$scripts/with-node-24.sh" npm install --ignore-scripts --no-audit --no-fund --loglevel=error \
  zigbee2mqtt@2.14.1 zwave-js-ui@11.27.0

# Unpacked and not installed, since slim images drop the examples of what they install.
if [ ! -d rtl-433 ]; then
  apt-get download -qq rtl-433
  dpkg --extract rtl-433_*.deb rtl-433
fi
