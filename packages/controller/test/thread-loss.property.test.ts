// Both roles over Thread, on a simulated link and a fake clock.
import { defineCharacteristic, Lightbulb } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';
import { memoryStore } from '@hapstack/storage';
import { lossyNetwork, seeded } from 'hapstack-test-tools/lossy-network.ts';
import { expect, onTestFinished, test } from 'vitest';
import { code, sampleAccessory } from './behaviour/rig.js';
import { openController, watching } from './tools/setting.js';

const PORT = 5683;
const PUT = 3;
const number = (name, uuid, perms) => defineCharacteristic({ name, uuid, format: 'uint32', perms });
const Level = number('Level', '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F002', ['pr', 'pw', 'ev']);
const Bolt = number('Bolt', '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F003', ['pr', 'pw', 'ev', 'tw']);
const SleepInterval = number('SleepInterval', '23A', ['pr']);

async function onMesh({ seed = 1, sleepInterval = 0 } = {}) {
  const network = lossyNetwork(seed);
  const sample = sampleAccessory();
  const level = sample.light.addCharacteristic(Level);
  const bolt = sample.light.addCharacteristic(Bolt);
  sample.light.addCharacteristic(SleepInterval).update(sleepInterval);
  const writes = [];
  for (const one of [level, bolt]) one.onSet((value) => void writes.push(value));
  const options = { store: memoryStore(), setupCode: code, transports: ['thread'], port: PORT };
  let server = await serve(sample.accessory, options);
  onTestFinished(() => server.close());
  const { controller } = await openController({ transports: ['thread'] });
  // The clock stands still meanwhile, as modules load in real time.
  const device = await controller.pair(`[::1]:${PORT}`, { code });
  const remote = (await device.service(Lightbulb)).characteristics;
  const restart = async () => {
    await server.close();
    server = await serve(sample.accessory, options);
  };
  return { ...sample, network, device, remote, level, bolt, writes, restart };
}

/** `npm run fuzz` tries another. */
const seeds = (process.env.FUZZ_SEED ?? '1').split(',').map(Number);
const isEvent = ({ from, datagram }) => from === PORT && datagram[1] === PUT;
const valuesOf = (changes, name) =>
  changes.filter(({ characteristic }) => characteristic.name === name).map(({ value }) => value);

test.each(seeds)(
  'after 1,000 operations at 20% loss the ends agree, and no write happened twice (seed %i)',
  async (seed) => {
    const { network, device, remote, level, bolt, light, button, writes, restart } = await onMesh({
      seed,
    });
    const { changes } = await network.until(watching(device));
    Object.assign(network, { loss: 0.2, repeats: 0.2, maxDelay: 5000 });
    const random = seeded(seed + 2);
    const confirmed = [];
    let presses = 0;
    const write = (target, value) => target.write(value).then(() => confirmed.push(value));
    const operations = [
      (step) => write(remote.Level, step),
      (step) => write(remote.Bolt, step),
      () => remote.Level.read(),
      (step) => level.update(10_000 + step),
      (step) => light.update({ Brightness: step % 101 }),
      () => {
        presses++;
        button.characteristics.ProgrammableSwitchEvent.update(0);
      },
    ];
    let compared = 0;
    for (let step = 1; step <= 1000; step++) {
      const operation = operations[Math.floor(random() * operations.length)];
      await network.until(Promise.resolve(operation(step)).catch(() => {}));
      if (step % 330 === 0) await restart();
      if (step % 50 !== 0) continue;
      network.loss = 0;
      await network.wait(200_000);
      network.loss = 0.2;
      const { Brightness } = light.characteristics;
      expect([
        remote.Level.value,
        remote.Bolt.value,
        valuesOf(changes, 'Brightness').at(-1),
      ]).toEqual([level.value, bolt.value, Brightness.value]);
      compared++;
    }

    expect(compared).toBe(20);
    expect(new Set(writes).size).toBe(writes.length);
    expect(writes).toEqual(expect.arrayContaining(confirmed));
    expect(confirmed.length).toBeGreaterThan(200);
    expect(valuesOf(changes, 'ProgrammableSwitchEvent').length).toBeLessThanOrEqual(presses);
  },
);

test('a write whose answer is lost is answered from memory, and a slow one in a message of its own', async () => {
  const { network, remote, level, writes } = await onMesh();
  let lose = 2;
  network.rule = ({ from }) => (from === PORT && lose-- > 0 ? [] : [0, 100]);
  await network.until(remote.Level.write(1));
  const slowly = (value) =>
    new Promise((resolve) => setTimeout(() => resolve(void writes.push(value)), 5000));
  level.onSet(slowly, { replace: true });
  network.log.length = 0;
  await network.until(remote.Level.write(2));
  expect(writes).toEqual([1, 2]);
  expect(network.log.filter(({ to, datagram }) => to === PORT && datagram[1] !== 0)).toHaveLength(
    1,
  );
});

test('a write to a forgotten session is sent on a new one, unless a copy may have arrived', async () => {
  const { network, remote, writes, restart } = await onMesh();
  await restart();
  await network.until(remote.Level.write(1));

  network.rule = ({ from }) => (from === PORT && writes.length === 2 ? [] : undefined);
  const second = remote.Level.write(2).catch((error) => error);
  await network.wait(500);
  await restart();
  network.rule = () => undefined;
  expect(await network.until(second)).toMatchObject({ code: 'WRITE_UNCONFIRMED' });
  expect(writes).toEqual([1, 2]);
});

test('each event comes once though it is repeated, and one that never comes is read', async () => {
  const { network, device, light, button } = await onMesh();
  const { changes } = await network.until(watching(device));
  network.rule = () => [0, 50, 4000];
  for (const press of [0, 0, 1]) button.characteristics.ProgrammableSwitchEvent.update(press);
  await network.wait(10_000);
  expect(valuesOf(changes, 'ProgrammableSwitchEvent')).toEqual([0, 0, 1]);

  network.rule = (sent) => (isEvent(sent) ? [] : [0]);
  light.update({ Brightness: 7 });
  await network.wait(120_000);
  expect(changes.slice(3)).toMatchObject([{ value: 7, source: 'read' }]);
});

test('an old event that comes after a write is put right by a read', async () => {
  const { network, device, remote, level } = await onMesh();
  await network.until(watching(device));
  network.rule = (sent) => (isEvent(sent) ? [1500] : [0]);
  level.update(5);
  await network.wait(10);
  await network.until(remote.Level.write(6));
  await network.wait(10_000);
  expect([level.value, remote.Level.value]).toEqual([6, 6]);
});

test('a sleepy device gets no retransmission, and one short read a minute', async () => {
  const { network, device } = await onMesh({ sleepInterval: 5000 });
  network.rule = ({ to }) => [to === PORT ? 5000 : 0];
  await network.until(watching(device));
  network.log.length = 0;
  await network.wait(3_600_000);
  const sizes = network.log.filter(({ to }) => to === PORT).map(({ datagram }) => datagram.length);
  // The header and the token, the marker, one PDU, and the tag.
  expect(new Set(sizes)).toEqual(new Set([8 + 1 + 7 + 16]));
  expect(sizes.length).toBeLessThanOrEqual(60);
});

test('a long value travels in blocks, both ways', async () => {
  const { network, remote, echo } = await onMesh();
  echo.onSet((bytes) => bytes.toReversed());
  Object.assign(network, { loss: 0.05, repeats: 0.3, maxDelay: 500 });
  const value = Uint8Array.from({ length: 9000 }, (_, index) => index % 251);
  expect(await network.until(remote.Echo.write(value, { response: true }))).toEqual(
    value.toReversed(),
  );
  expect(Math.max(...network.log.map(({ datagram }) => datagram.length))).toBeLessThan(4096);
});
