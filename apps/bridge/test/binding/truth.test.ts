import { describe, expect, it } from 'vitest';
import { Link } from '../../src/binding/link.js';
import { device, UNKNOWN, wait } from './bench.js';

describe('a value that nothing has reported', () => {
  it.for([
    ['SmokeSensor', 'SmokeDetected'],
    ['TemperatureSensor', 'CurrentTemperature'],
    ['SecuritySystem', 'SecuritySystemCurrentState'],
  ])('is unknown on a %s, through nonsense and a reload', async ([type, name]) => {
    const it = await device(type, `${name}: { mqtt: { get: state } }`);
    it.say('state', '<html>Starting…</html>');
    await it.reload();
    await expect(it.find(name).get()).rejects.toMatchObject({ status: -70402 });
    expect(it.warnings[0]).toMatch(/stays unknown/);
    expect(Link.of(it.find(name)).silent).toEqual(['the topic state']);
    it.say('state', '0');
    expect(await it.find(name).get()).toBe(0);
    expect(Link.of(it.find(name)).silent).toEqual([]);
  });

  it('is what the config gives, or what is remembered', async () => {
    const it = await device(
      'Battery',
      `
      StatusLowBattery: { value: 0, mqtt: { get: low } }
      BatteryLevel: { mqtt: { get: level, remember: true } }
      ChargingState: { mqtt: { get: charging } }`,
    );
    for (const topic of ['level', 'charging']) it.say(topic, '1');
    await it.restart();
    expect(it.shows('StatusLowBattery', 'BatteryLevel', 'ChargingState')).toEqual([0, 1, UNKNOWN]);
  });

  it('gives way to a retained one that is newer than the remembered', async () => {
    const it = await device('LeakSensor', 'LeakDetected: { mqtt: { get: leak, remember: true } }');
    it.say('leak', '0');
    it.setConnected(false);
    await it.reload('LeakDetected: { mqtt: { get: other } }');
    it.say('leak', '1', { retain: true });
    it.setConnected(true);
    await it.restart();
    expect(it.shows('LeakDetected')).toEqual([1]);
  });

  it('takes a write', async () => {
    const it = await device('Switch', 'On: { mqtt: { get: on, set: on/set } }');
    expect(it.shows('On')).toEqual([UNKNOWN]);
    await it.write({ On: false });
    expect([it.sent(), it.shows('On')]).toEqual([['on/set false'], [false]]);
  });

  it('is unknown where only the rest of its service has a source', async () => {
    const it = await device('LockMechanism', 'LockTargetState: { mqtt: { set: lock } }');
    expect(it.shows('LockCurrentState', 'LockTargetState')).toEqual([UNKNOWN, 0]);
  });
});

it('does not go back to a retained message that another topic has overtaken', async () => {
  const it = await device('ContactSensor', 'ContactSensorState: { mqtt: { get: [daily, event] } }');
  it.say('daily', '0', { retain: true });
  it.say('event', '1');
  for (const isUp of [false, true]) it.setConnected(isUp);
  await it.reload();
  expect(it.shows('ContactSensorState')).toEqual([1]);
});

describe('expireAfter', () => {
  const sensor = 'CurrentTemperature: { expireAfter: 60s, mqtt: { get: t } }';

  it('counts from the last report, also of the same value, through a reload', async () => {
    const it = await device('TemperatureSensor', sensor);
    it.say('t', '20');
    await wait(50);
    it.say('t', '20');
    await wait(50);
    await it.reload();
    expect(it.shows('CurrentTemperature')).toEqual([20]);
    await wait(10);
    expect(it.shows('CurrentTemperature')).toEqual([UNKNOWN]);
  });

  it('is not undone by the old retained message after an outage', async () => {
    const it = await device('TemperatureSensor', sensor);
    it.say('t', '20', { retain: true });
    await wait(60);
    for (const isUp of [false, true]) it.setConnected(isUp);
    await wait(0);
    expect(it.shows('CurrentTemperature')).toEqual([UNKNOWN]);
    it.say('t', '20');
    expect(it.shows('CurrentTemperature')).toEqual([20]);
  });
});

it.for([
  ['', UNKNOWN],
  ['mode 0', 0],
  ['mode 1, goal 21', UNKNOWN],
  ['mode 1, goal 21, now 18', 1],
  ['mode 1, goal 21, now 18, now 22', 0],
  ['mode 2, goal 21, now 22', 2],
  ['mode 3, goal 21, now 18', 1],
  ['mode 3, goal 21, now 22', 2],
])('a thermostat that says "%s" and not what it does shows %s', async ([messages, shown]) => {
  const it = await device(
    'Thermostat',
    `{ TargetHeatingCoolingState: { mqtt: { get: mode } }, TargetTemperature: { mqtt: { get: goal } },
       CurrentTemperature: { mqtt: { get: now } } }`,
  );
  for (const message of messages.match(/\w+ \d+/g) ?? []) it.say(...message.split(' '));
  expect(it.shows('CurrentHeatingCoolingState')).toEqual([shown]);
});

it('shows a lock that is jammed from the start, though that names no target', async () => {
  const it = await device(
    'LockMechanism',
    `{ LockCurrentState: { mqtt: { get: lock, map: { J: jammed } } },
       LockTargetState: { mqtt: { get: lock, map: { L: secured }, ignoreOthers: true } } }`,
  );
  expect(it.shows('LockTargetState')).toEqual([UNKNOWN]);
  it.say('lock', 'J');
  expect(it.shows('LockCurrentState', 'LockTargetState')).toEqual([2, 0]);
});
