#!/usr/bin/env bash
# Fetches what the camera tests use beside Debian's ffmpeg, from conda-forge: MediaMTX, a real RTSP
# server, and the newest ffmpeg. They go to node_modules/.cache/camera-peers/bin.
set -euo pipefail

prefix="$(cd "$(dirname "$0")/.." && pwd)/node_modules/.cache/camera-peers"
if [ ! -x "$prefix/bin/mediamtx" ]; then
  micromamba create --quiet --yes --prefix "$prefix" --override-channels -c conda-forge \
    mediamtx 'ffmpeg>=9=gpl*'
fi
