import { describe, expect, it, vi } from 'vitest';
import { configOf } from '../../config/files.js';
import {
  address,
  at,
  binary,
  choice,
  entry,
  lamp,
  numeric,
  relay,
  startDevice,
  startMesh,
  valuesOf,
} from './mesh.js';

const plug = entry(1, 'hall/plug', [relay]);
const sensor = entry(2, 'cellar', [binary('water_leak'), numeric('temperature')]);
const isOn = (accessory) => valuesOf(accessory.services[1]).On;

describe('the device list', () => {
  it('leaves an unchanged device undisturbed', () => {
    const { list, published } = startMesh();
    list(plug);
    list(sensor, { ...plug, network_address: 7 });
    expect(published).toEqual([address(1), address(2)]);
  });

  it('keeps id and state through a rename, and follows the topics', async () => {
    const { list, say, accessory, sent } = startMesh();
    list(plug);
    say('hall/plug', { state: 'ON' });
    list({ ...plug, friendly_name: 'coffee_maker' });
    say('hall/plug', { state: 'OFF' });
    expect([accessory(1).name, isOn(accessory(1))]).toEqual(['coffee maker', true]);
    await accessory(1).services[1].set({ On: false });
    expect(sent).toEqual([['coffee_maker/set', { state: 'OFF' }]]);
  });

  it.each([
    [[], /no longer lists/],
    [[{ ...plug, disabled: true }], /disabled/],
    [[{ ...plug, definition: null }], /no definition/],
  ])('withdraws a device, and brings it back as it was (%$)', (entries, reason) => {
    const { list, say, withdrawn, accessory } = startMesh();
    list(plug);
    say('hall/plug', { state: 'ON' });
    list(...entries);
    expect(withdrawn.get(address(1))).toMatch(reason);
    list(plug);
    expect([withdrawn.size, isOn(accessory(1))]).toEqual([0, true]);
  });

  it('says once why a device is not served', () => {
    const { list, notes } = startMesh();
    for (const _ of [1, 2]) list(plug, entry(3, 'meter', [numeric('energy')]));
    expect(notes).toEqual(['"meter" is not served: it exposes nothing that HomeKit has.']);
  });

  it.each([
    [false, [expect.stringContaining('"z2m/bridge/devices"')]],
    [true, []],
  ])('is missed only where none comes (%$)', (comes, expected) => {
    const { list, warnings } = startMesh({ baseTopic: 'z2m' });
    if (comes) list(plug);
    vi.advanceTimersByTime(10_000);
    expect(warnings).toEqual(expected);
  });

  it('harms no device for a junk entry or payload, and warns once', () => {
    const { list, say, published, warnings, accessory, withdrawn } = startMesh();
    const coordinator = { ...entry(9, 'Coordinator', [relay]), type: 'Coordinator' };
    const junk = [null, 7, { ieee_address: 'x' }, entry(3, 'odd', [null, { type: 'light' }])];
    for (const _ of [1, 2]) list(coordinator, ...junk, plug);
    for (const _ of [1, 2]) say('bridge/devices', '{"cut off');
    for (const state of ['{"state":"ON"}', 'junk', '[]', '{"state":3}', '{"state":4}'])
      say('hall/plug', state);
    expect([published, withdrawn.size, isOn(accessory(1))]).toEqual([[address(1)], 0, true]);
    expect(warnings).toHaveLength(4);
  });

  it('is narrowed by the config, in which an address needs no quotes', async () => {
    const { zigbee2mqtt } = await configOf(`mqtt: { url: "mqtt://127.0.0.1" }
zigbee2mqtt:
  include: [${address(1)}, cellar, ${address(0xab)}, typo]
  exclude: hall/plug
  devices:
    0x00000000000000AB: { name: Desk, exclude: [l2, color_temp] }
`);
    const { list, published, accessory, warnings } = startMesh(zigbee2mqtt);
    list(
      plug,
      sensor,
      entry(3, 'other', [relay]),
      entry(0xab, 'x', [at('l1', lamp()), at('l2', lamp())]),
    );
    expect(published).toEqual([address(2), address(0xab)]);
    expect(accessory(0xab).services.slice(1).map(valuesOf)).toEqual([
      { Name: 'Desk l1', On: false, Brightness: 100 },
    ]);
    expect(warnings).toEqual([expect.stringContaining('"typo"')]);
  });
});

describe('state', () => {
  it('that comes before the list is kept, apart from presses', () => {
    const { list, say, accessory } = startMesh();
    say('cellar', { water_leak: true, action: 'double' });
    say('cellar', { temperature: 9, water_leak: null });
    say('cellar/availability', { state: 'offline' }, true);
    list(
      entry(2, 'cellar', [...sensor.definition.exposes, choice('action', 1, ['single', 'double'])]),
    );
    expect(Object.assign({}, ...accessory(2).services.map(valuesOf))).toMatchObject({
      LeakDetected: 1,
      CurrentTemperature: 9,
      ProgrammableSwitchEvent: 0,
    });
    expect(accessory(2).available).toBe(false);
  });

  it('outlasts a restart, and yields to what is newer', () => {
    const stored = new Map();
    const first = startMesh({}, stored);
    first.list(sensor);
    first.say('cellar', { water_leak: false, temperature: 9 });
    const before = stored.get(address(2));
    first.say('cellar', { temperature: 10 });
    expect(stored.get(address(2))).toBe(before);
    first.network.close();
    const second = startMesh({}, stored);
    second.say('cellar', { water_leak: true });
    second.list(sensor);
    expect(second.accessory(2).services.slice(1).map(valuesOf)).toMatchObject([
      { LeakDetected: 1 },
      { CurrentTemperature: 10, StatusActive: true },
    ]);
  });

  it('is asked for one device at a time, and again after an outage', () => {
    const { list, say, sent } = startMesh();
    const sleeper = entry(5, 'sleeper', [numeric('humidity', 5)], { power_source: 'Battery' });
    say('sleeper', { humidity: 40 }, true);
    list(plug, sensor, entry(3, 'lamp', [lamp()]), entry(4, 'talker', [relay]), sleeper);
    say('talker', { state: 'ON' });
    vi.advanceTimersByTime(250);
    expect(sent).toEqual([['hall/plug/get', { state: '' }]]);
    vi.advanceTimersByTime(5000);
    expect(sent.slice(1)).toEqual([['lamp/get', { state: '', brightness: '', color_temp: '' }]]);
    say('bridge/state', 'offline');
    say('bridge/state', 'online');
    vi.advanceTimersByTime(5000);
    expect(sent.slice(2).map(([topic]) => topic)).toEqual([
      'hall/plug/get',
      'lamp/get',
      'talker/get',
    ]);
  });
});

it('is available while the broker, Zigbee2MQTT and the device all are', () => {
  const { network, say, accessory } = startDevice([relay]);
  const steps = [
    [() => say('it/availability', { state: 'offline' }), false],
    [() => say('it/availability', ''), true],
    [() => say('bridge/state', { state: 'offline' }), false],
    [() => say('it/availability', 'online'), false],
    [() => say('bridge/state', 'online'), true],
    [() => network.brokerChanged({ state: 'down', detail: 'refused' }), false],
    [() => network.brokerChanged({ state: 'up' }), false],
    [() => say('bridge/state', { state: 'online' }), true],
  ];
  expect(steps.map(([step]) => step() ?? accessory.available)).toEqual(
    steps.map(([, then]) => then),
  );
});
