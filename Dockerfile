# hap-bridge and hapctl, with ffmpeg. See compose.yaml, and docs/running-as-a-service.md.
FROM node:22-bookworm-slim AS build
COPY . /src
WORKDIR /src
RUN npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates ffmpeg \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /tmp/hapstack-0.0.0.tgz /tmp/
RUN npm install --global /tmp/hapstack-0.0.0.tgz \
 && rm -rf /tmp/hapstack-0.0.0.tgz /root/.npm \
 && install -d -o node -g node /data
# The config is /data/config/hap-bridge/config.yaml, and the first start writes one.
ENV XDG_CONFIG_HOME=/data/config XDG_DATA_HOME=/data/state
USER node
VOLUME /data
ENTRYPOINT ["hap-bridge"]
CMD ["start"]
