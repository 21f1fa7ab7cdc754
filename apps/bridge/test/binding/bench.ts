// One described accessory on a broker in memory, served by nobody, on a fake clock.
import { Hosting, storedStateOf } from '@hapstack/accessory-model/serving';
import { load as parseYaml } from 'js-yaml';
import { onTestFinished, vi } from 'vitest';
import { Subscriptions } from '../../src/broker/subscriptions.js';
import { createDescriber } from '../../src/runtime/describer.js';
import type { Attachment } from '../../src/source.js';

export const UNKNOWN = 'unknown';
export const wait = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);

/** `characteristics` is YAML. `more` holds further keys of the `service` and the `accessory`. */
export async function device(type, characteristics, more = {}) {
  const retained = new Map();
  const sent = [];
  const warnings = [];
  const healthListeners = new Set();
  const subscriptions = new Subscriptions({
    subscribe: () =>
      queueMicrotask(() => {
        for (const [topic, payload] of retained)
          subscriptions.deliver({ topic, payload, retained: true });
      }),
    unsubscribe() {},
    onFailure(_, error) {
      throw error;
    },
  });
  const broker = {
    health: { state: 'up', detail: '' },
    onHealth(listener, signal) {
      healthListeners.add(listener);
      signal.addEventListener('abort', () => healthListeners.delete(listener));
    },
    subscribe: (filter, listener, signal) => subscriptions.add(filter, listener, signal),
    async publish(topic, payload) {
      if (broker.health.state !== 'up') throw new Error('no connection');
      sent.push(`${topic} ${payload}`.trim());
    },
  };
  const logger = { warn: (line) => warnings.push(line) };
  const describe = await createDescriber({ broker, logger });
  vi.useFakeTimers();
  let latest: Attachment;
  let running: { attachment: Attachment; stop(): void };

  async function start(yaml, earlier) {
    const service = { type, characteristics: parseYaml(yaml), ...more.service };
    const stopping = new AbortController();
    const entry = { id: 'it', services: [service], ...more.accessory };
    const attachment = describe(entry, { signal: stopping.signal, earlier });
    latest = attachment;
    const stored = running && storedStateOf(running.attachment.accessory);
    await wait(0);
    const hosting = new Hosting(attachment.accessory, { restore: () => stored });
    hosting.start();
    running = { attachment, stop: () => [stopping.abort(), hosting.close()] };
    await wait(0);
  }

  function setConnected(isUp) {
    broker.health = { state: isUp ? 'up' : 'down', detail: 'no connection' };
    if (isUp) subscriptions.renew();
    else subscriptions.forget();
    for (const listener of healthListeners) listener(broker.health);
  }

  await start(characteristics);
  onTestFinished(() => {
    running.stop();
    vi.useRealTimers();
  });
  const service = () => latest.services[0].service;
  const find = (name) => service().allCharacteristics.find(({ type }) => type.name === name);
  return {
    warnings,
    find,
    setConnected,
    /** What was published since the last call. */
    sent: () => sent.splice(0),
    shows: (...names) =>
      names.map(find).map(({ known, available, value }) => (known && available ? value : UNKNOWN)),
    write: (values) => service().set(values),
    say(topic, payload, { retain = false } = {}) {
      if (retain) retained.set(topic, payload);
      subscriptions.deliver({ topic, payload, retained: false });
    },
    reload(yaml = characteristics) {
      running.stop();
      return start(yaml, running.attachment);
    },
    async restart(secondsDown = 0) {
      running.stop();
      subscriptions.forget();
      await wait(secondsDown);
      await start(characteristics);
    },
  };
}
