import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { BRIDGE_PROGRAM, bridgeHome, SETUP_CODE } from '../tools/bridge.js';
import { KILLS, KILLS_TIMEOUT, seeded } from '../tools/kills.js';
import { findIds, newIdentity, RawClient } from '../tools/raw-client.mjs';
import { addPairing, listPairings, removePairing } from '../tools/raw-pairing.mjs';

const NAME = '23';
const BRIGHTNESS = '8';
const env = { HAPSTACK_MDNS: 'off' };

/** Some of the lamps so far, in a new order, with new names and other characteristics. */
function anotherConfig(random, lamps) {
  const accessories = [];
  for (let number = 0; number < lamps; number++) {
    if (number > 0 && random(4) === 0) continue;
    const extras = [{}, { Hue: 0, Saturation: 0 }, { ColorTemperature: 200 }][random(3)];
    accessories.splice(random(accessories.length + 1), 0, {
      id: `lamp-${number}`,
      name: `Lamp ${number} take ${random(100)}`,
      services: [{ type: 'Lightbulb', characteristics: { ...extras, On: false, Brightness: 0 } }],
    });
  }
  return { name: 'Lamp Bridge', accessories };
}

/** All that a controller has been told, and that the bridge must therefore stand by. */
class Home {
  /** By controller id: whether it is an admin. */
  pairings = new Map();
  /** The change that was under way, which may have happened or not. */
  unanswered;
  ids = new Map();
  aids = new Set();
  acknowledged = 0;

  async checkIds(client) {
    const accessories = await client.accessories();
    for (const { aid, services } of accessories) {
      const { value } = services[0].characteristics.find(({ type }) => type === NAME);
      const lamp = value.replace(/ take .*/, '');
      for (const service of services) {
        this.#hold(`${lamp}/${service.type}`, `${aid}.${service.iid}`);
        for (const { type, iid } of service.characteristics) {
          this.#hold(`${lamp}/${service.type}/${type}`, `${aid}.${iid}`);
        }
      }
      this.aids.add(aid);
    }
    expect(new Set(accessories.map(({ aid }) => aid))).toEqual(this.aids);
    return accessories;
  }

  #hold(part, id) {
    expect(this.ids.get(part) ?? id, part).toBe(id);
    expect(this.ids.get(id) ?? part, id).toBe(part);
    this.ids.set(part, id).set(id, part);
  }

  async checkPairings(client) {
    const listed = new Map((await listPairings(client)).map(({ id, admin }) => [`${id}`, admin]));
    const [id, wanted] = this.unanswered ?? [];
    if (id && listed.get(id) === wanted) this.#settle();
    this.unanswered = undefined;
    expect(listed).toEqual(this.pairings);
  }

  async changePairing(client, guest, admin) {
    this.unanswered = [guest.id, admin];
    await (admin === undefined ? removePairing(client, guest) : addPairing(client, guest, admin));
    this.#settle();
    this.acknowledged++;
  }

  #settle() {
    const [id, admin] = this.unanswered;
    if (admin === undefined) this.pairings.delete(id);
    else this.pairings.set(id, admin);
    this.unanswered = undefined;
  }
}

async function untilKilled(client, work) {
  try {
    for (;;) await work();
  } catch (error) {
    if (!client.closed || error.message !== 'connection closed') throw error;
  }
}

test(
  `${KILLS} SIGKILLs lose no acknowledged pairing and change no id`,
  async () => {
    const [moment, edit, choice] = ['moments', 'edits', 'choices'].map(seeded);
    const files = bridgeHome(anotherConfig(edit, 5));
    const guests = Array.from({ length: 8 }, () => newIdentity());
    const home = new Home();

    let bridge = await files.start({ env });
    const owner = await RawClient.pair(bridge.port, SETUP_CODE);
    home.pairings.set(owner.id, true);
    await bridge.stop('SIGKILL');

    for (let round = 0; round <= KILLS; round++) {
      const began = performance.now();
      bridge = await files.start({ env });
      const startTime = performance.now() - began;
      // Verifying checks the bridge's own id and key too.
      const [admin, user] = await Promise.all(
        [1, 2].map(() => RawClient.verified(bridge.port, owner)),
      );
      await home.checkPairings(admin);
      const levels = findIds(await home.checkIds(user), BRIGHTNESS);
      expect(bridge.log).not.toMatch(/damaged|its copy/);

      const lamps = 5 + Math.min(round, 140);
      const busy = Promise.all([
        untilKilled(admin, () =>
          home.changePairing(admin, guests[choice(8)], [true, false, undefined][choice(3)]),
        ),
        untilKilled(user, async () => {
          files.save(anotherConfig(edit, lamps));
          bridge.child.kill('SIGHUP');
          await user.write(levels.map((id) => ({ ...id, value: choice(101) })));
          await pause(choice(60));
          await home.checkIds(user);
        }),
      ]);
      // Long enough to reach the saving of values, which waits for a second.
      await Promise.race([busy, pause(moment(1400))]);
      await bridge.stop('SIGKILL');
      await busy;

      if (moment(3) > 0) continue;
      // A start with an edited config writes too.
      files.save(anotherConfig(edit, lamps));
      const words = ['start', '--config', files.configFile, '--data-dir', files.dataDir];
      const starting = spawn(process.execPath, [BRIDGE_PROGRAM, ...words], {
        env: { ...process.env, ...env },
        stdio: 'ignore',
        timeout: Math.ceil(startTime * (0.6 + moment(50) / 100)),
        killSignal: 'SIGKILL',
      });
      expect(await once(starting, 'exit')).toEqual([null, 'SIGKILL']);
    }
    expect(home.acknowledged).toBeGreaterThan(KILLS);
    expect(home.aids.size).toBeGreaterThan(6);
  },
  KILLS_TIMEOUT,
);
