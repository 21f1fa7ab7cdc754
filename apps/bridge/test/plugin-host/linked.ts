import { Hosting } from '@hapstack/accessory-model/serving';
import { onTestFinished } from 'vitest';
import { Host } from '../../src/plugin-host/child/host.js';
import { parseMessage } from '../../src/plugin-host/messages.js';
import { Mirrors } from '../../src/plugin-host/mirrors.js';

/** The bridge's end, with a publisher that serves to nobody. */
export function bridgeEnd(send = (_) => true) {
  const served = new Map();
  const warnings = [];
  const publisher = {
    publish(accessory) {
      served.set(accessory.id, accessory);
      new Hosting(accessory).start();
    },
    withdraw() {},
    ids: () => [...served.keys()],
  };
  const logger = { warn: (text) => warnings.push(text) };
  return { served, warnings, mirrors: new Mirrors({ plugin: 'p', publisher, logger, send }) };
}

/** Both ends in this process. `lines` is all that the plugin has sent. */
export function linked(plugin) {
  const lines = [];
  const end = bridgeEnd((message) => {
    const line = JSON.stringify(message);
    queueMicrotask(() => host.hear(JSON.parse(line)));
    return true;
  });
  const host = new Host((message) => {
    const line = JSON.stringify(message);
    lines.push(line);
    queueMicrotask(() => end.mirrors.hear(parseMessage(line)));
  });
  onTestFinished(() => host.stop());
  void host.run(plugin, {});
  return { ...end, lines };
}
