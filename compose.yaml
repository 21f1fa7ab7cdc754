services:
  hap-bridge:
    build: .
    # Controllers find the bridge by multicast, which does not leave a container's own network.
    network_mode: host
    # Collects what plugins and commands leave behind.
    init: true
    restart: unless-stopped
    stop_grace_period: 20s
    # The bridge's keys, pairings and ids. Without them, the Home app sees a new bridge.
    volumes:
      - data:/data

volumes:
  data:
