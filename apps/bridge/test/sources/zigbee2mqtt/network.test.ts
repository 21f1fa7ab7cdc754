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
    for (const _ of [1, 2]) list(plug, entry(3, 'meter', [numeric('linkquality')]));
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
    vi.advanceTimersByTime(500);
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
    expect(sent.slice(1)).toEqual([
      ['lamp/get', { state: '', brightness: '', color_temp: '' }],
      ['talker/get', { state: '' }],
    ]);
    say('bridge/state', 'offline');
    say('bridge/state', 'online');
    // Zigbee2MQTT replays its cache as it starts.
    say('talker', { state: 'ON' });
    vi.advanceTimersByTime(5000);
    expect(sent.slice(3).map(([topic]) => topic)).toEqual([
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

it('takes a live state, and no retained or replayed one, to outweigh "offline"', () => {
  const { say, report, accessory } = startDevice([relay]);
  say('it/availability', { state: 'offline' }, true);
  report({ state: 'ON' }, true);
  for (const state of ['offline', 'online']) say('bridge/state', { state });
  report({ state: 'ON' });
  expect(accessory.available).toBe(false);
  report({ state: 'OFF' });
  expect([accessory.available, isOn(accessory)]).toEqual([true, false]);
});

describe('output: attribute', () => {
  const exposes = [relay, numeric('temperature'), choice('action', 1, ['single'])];
  function start() {
    const device = startDevice(exposes);
    const presses = [];
    device.services[3].characteristics.ProgrammableSwitchEvent.onChange(() => presses.push(0));
    return { ...device, presses };
  }

  it('is read, with one warning', () => {
    const { say, services, warnings, presses } = start();
    for (const [key, text] of Object.entries({
      state: 'ON',
      temperature: '21.5',
      action: 'single',
    }))
      say(`it/${key}`, text);
    expect(services.slice(0, 2).map(valuesOf)).toMatchObject([
      { On: true },
      { CurrentTemperature: 21.5 },
    ]);
    expect([presses, warnings]).toEqual([[0], [expect.stringContaining('output: attribute')]]);
  });

  it('is passed over beside JSON', () => {
    const { say, report, warnings, presses } = start();
    report({ action: 'single' });
    say('it/action', 'single');
    expect([presses, warnings]).toEqual([[0], []]);
  });
});

describe('a group', () => {
  const members = [1, 3].map((number) => ({ ieee_address: address(number), endpoint: 1 }));
  const groups = [
    { id: 7, friendly_name: 'Kitchen', members },
    { id: 901, friendly_name: 'default_bind_group', members },
  ];
  function start(config) {
    const mesh = startMesh(config);
    mesh.say('bridge/groups', groups, true);
    mesh.list(plug, entry(3, 'lamp', [at('l1', lamp())]));
    return mesh;
  }

  it('can do what its members can', async () => {
    const { published, served, say, sent } = start();
    expect(published.slice(2)).toEqual(['zigbee-group-7']);
    const [, light] = served.get('zigbee-group-7').services;
    say('Kitchen', { state: 'ON', brightness: 127 });
    expect(valuesOf(light)).toMatchObject({ On: true, Brightness: 50 });
    await light.set({ On: false });
    expect(sent).toEqual([['Kitchen/set', { state: 'OFF' }]]);
  });

  it.each([[{ groups: false }], [{ exclude: ['Kitchen'] }]])('is left out by %j', (config) => {
    expect(start(config).published).toHaveLength(2);
  });
});
