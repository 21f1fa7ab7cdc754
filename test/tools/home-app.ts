// A paired controller that names things as the config does, and reports statuses as numbers.
import { catalog, shortUuid } from '@hapstack/accessory-model';
import { expect } from 'vitest';
import { bridgeHome, eventually, SETUP_CODE } from './bridge.js';
import { RawClient } from './raw-client.mjs';
import { connectAs } from './served.js';

export const NO_RESPONSE = -70402;

/** An accessory of one service, whose name is its id. */
export function single(id, type, characteristics, rest = {}) {
  return { id, services: [{ type, characteristics }], ...rest };
}

/** A target is `ACCESSORY.Characteristic`. */
export async function openHomeApp({ port }, identity) {
  const paired = identity ?? (await RawClient.pair(port, SETUP_CODE));
  const client = await connectAs(port, paired);
  async function idOf(target) {
    const [name, typeName] = target.split('.');
    const type = shortUuid(catalog.findCharacteristic(typeName).uuid);
    const { aid, services } = (await client.accessories()).find(({ services }) =>
      services[0].characteristics.some((one) => one.type === '23' && one.value === name),
    );
    const all = services.flatMap((service) => service.characteristics);
    return { aid, iid: all.find((one) => one.type === type).iid };
  }
  const app = {
    identity: paired,
    /** The value, or the status of a failure. */
    async read(target) {
      const [item] = (await client.read([await idOf(target)])).json.characteristics;
      const isFlag = catalog.findCharacteristic(target.split('.')[1]).format === 'bool';
      return item.status || (isFlag ? Boolean(item.value) : item.value);
    },
    shows: (target, value) => eventually(async () => expect(await app.read(target)).toBe(value)),
    /** Writes in one request, and gives the first failure or 0. */
    async write(values) {
      const items = [];
      for (const [target, value] of Object.entries(values))
        items.push({ ...(await idOf(target)), value });
      const answer = await client.write(items);
      return answer.status === 204
        ? 0
        : answer.json.characteristics.find((one) => one.status).status;
    },
    /** A list that grows by the value of each event. */
    async watch(target) {
      const { aid, iid } = await idOf(target);
      const values = [];
      client.on('event', (items) => {
        for (const item of items) if (item.aid === aid && item.iid === iid) values.push(item.value);
      });
      await client.write([{ aid, iid, ev: true }]);
      return values;
    },
  };
  return app;
}

/** A running bridge with a paired controller. */
export async function startHome(config, folder) {
  const home = bridgeHome(config, folder);
  const bridge = await home.start({ env: { HAPSTACK_MDNS: 'off' } });
  return { home, bridge, app: await openHomeApp(bridge) };
}
