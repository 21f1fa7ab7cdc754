// hap-bridge in front of devices that hapctl has paired, and a controller in front of the bridge.
import { expect } from 'vitest';
import { bridgeHome, eventually, pairWith } from './bridge.js';

/** Gives hapctl the keys of scripted devices, by alias. */
export async function importInto(ctl, devices) {
  const pairings = Object.entries(devices).map(([alias, device]) => [alias, device.admit()]);
  const importing = ctl.start('import', '-');
  importing.child.stdin.end(JSON.stringify(Object.fromEntries(pairings)));
  expect((await importing.done).status).toBe(0);
}

export async function republish({ dataDir }, homekit, moreEnv = {}) {
  const env = { HAPSTACK_MDNS: 'off', HAPCTL_DATA_DIR: dataDir, ...moreEnv };
  const home = bridgeHome({ port: 0, homekit });
  const bridge = await home.start({ env });
  const device = await pairWith(bridge);
  const database = () => device.database({ refresh: true });

  /** The ids of `Accessory.Characteristic`, once the bridge lists it. */
  const find = (target) =>
    eventually(async () => {
      const { aid, iid } = (await database()).characteristics.find(
        ({ service, name }) => `${service.accessory.name}.${name}` === target,
      );
      return { aid, iid };
    });

  return {
    home,
    bridge,
    device,
    database,
    find,
    reads: (id, result) =>
      eventually(async () => expect((await device.read([id]))[0]).toMatchObject(result)),
    /** The values of the events from now on. */
    events: (id) =>
      new Promise((resolve, reject) => {
        const values = [];
        const changes = device.watch({
          characteristics: [id],
          onSubscribed: () => resolve(values),
        });
        (async () => {
          for await (const { value } of changes) values.push(value);
        })().catch(reject);
      }),
    startAgain() {
      home.save({ port: bridge.port, homekit });
      return home.start({ env });
    },
  };
}
