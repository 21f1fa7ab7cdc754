#!/usr/bin/env bash
# Runs a command on Node 24: the one on the PATH if it is that, or else conda-forge's.
set -euo pipefail

if [[ $(node --version) != v24.* ]]; then
  prefix="$(cd "$(dirname "$0")/.." && pwd)/node_modules/.cache/node-24"
  if [ ! -x "$prefix/bin/node" ]; then
    if ! command -v micromamba >/dev/null; then
      echo 'This needs Node 24, or micromamba to fetch it from conda-forge.' >&2
      exit 1
    fi
    micromamba create --quiet --yes --prefix "$prefix" --override-channels -c conda-forge nodejs=24
  fi
  PATH="$prefix/bin:$PATH"
fi
exec "$@"
