import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { onTestFinished, vi } from 'vitest';
import { RawClient } from './raw-client.mjs';

/** Serves on loopback until the running test ends, with a logger that records. */
export async function serveForTest(accessory, options = {}) {
  const logger = { debug: vi.fn(), info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const store = options.dataDir ? undefined : memoryStore();
  const server = await serve(accessory, { address: '127.0.0.1', store, logger, ...options });
  onTestFinished(() => server.close());
  return { server, logger };
}

/** A verified raw connection, until the running test ends. */
export async function connectAs(port, identity) {
  const client = await RawClient.verified(port, identity);
  onTestFinished(() => client.close());
  return client;
}

/** Serves, pairs and connects. `id` gives the aid and iid of a characteristic of the model. */
export async function servePaired(accessory, options) {
  const { server, logger } = await serveForTest(accessory, options);
  const admin = await RawClient.pair(server.port, server.setupCode);
  const connect = (identity = admin) => connectAs(server.port, identity);
  const id = (characteristic) => server.idOf(characteristic);
  return { server, logger, admin, connect, id, client: await connect() };
}
