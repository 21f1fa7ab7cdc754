import { Accessory, Outlet, TemperatureSensor } from '@hapstack/accessory-model';
import { describe, expect, it } from 'vitest';
import { startEntity, startSite, UNKNOWN, wait } from './site.js';

const dev = { ids: ['plug'], name: 'Desk Plug', mf: 'Acme' };
const relay = { uniq_id: 'relay', name: null, stat_t: 'state', cmd_t: 'set' };
const gauge = { uniq_id: 'heat', name: 'Desk Plug Heat', stat_t: 'heat', dev_cla: 'temperature' };
const battery = { uniq_id: 'cell', stat_t: 'cell', dev_cla: 'battery', ent_cat: 'diagnostic' };
const plug = {
  'sensor/plug/heat': { ...gauge, dev },
  'sensor/plug/cell': { ...battery, dev: { ids: ['other', 'plug'] } },
  'switch/plug/relay': { ...relay, dev },
};
const KEYS = ['49/relay', '8A/heat', '96'];
const stranger = (number) => [`sensor/w${number}`, { ...gauge, dev: { ids: `w${number}` } }];
const strangers = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => stranger(at)));

describe('a device', () => {
  it('is one accessory, published once, and Home Assistant is said to be online', async () => {
    const { announce, published, keysOf, accessory, sent, say } = await startSite();
    await announce(plug);
    await announce(plug);
    say('cell', '19');
    expect([published, keysOf('mqtt-plug')]).toEqual([['mqtt-plug'], KEYS]);
    const [, ...services] = accessory('mqtt-plug').services;
    expect(services.slice(0, 2).map(({ characteristics }) => characteristics.Name.value)).toEqual([
      'Desk Plug',
      'Desk Plug Heat',
    ]);
    expect(services[2].characteristics.StatusLowBattery.value).toBe(1);
    expect(sent()).toEqual(['homeassistant/status online']);
  });

  it('keeps a state that comes right after its announcement', async () => {
    const { say, accessory } = await startSite();
    say('homeassistant/sensor/x/config', { ...gauge, dev });
    say('heat', '20');
    await wait(1);
    expect(accessory('mqtt-plug').services[1].characteristics.CurrentTemperature.value).toBe(20);
  });

  it('keeps its ids through a rename, a move to the other form, and a restart', async () => {
    const site = await startSite();
    const each = (payload) => Object.fromEntries(Object.keys(plug).map((path) => [path, payload]));
    await site.announce(plug);
    await site.announce(each({ migrate_discovery: true }));
    expect(site.keysOf('mqtt-plug')).toEqual(KEYS);
    const cmps = {
      a: { ...relay, p: 'switch', cmd_t: undefined },
      b: { ...gauge, p: 'sensor' },
      c: { ...battery, p: 'sensor' },
      d: { p: 'light' },
    };
    const renamed = { ids: ['other', 'plug'], name: 'Lamp' };
    await site.announce({ 'device/plug': { dev: renamed, o: { name: 'x' }, cmd_t: 'set', cmps } });
    await site.announce(each(''));
    const again = await site.restart();
    expect([again.published, again.keysOf('mqtt-plug')]).toEqual([['mqtt-plug'], KEYS]);
    expect([again.accessory('mqtt-plug').name, site.warnings]).toEqual(['Lamp', []]);
  });

  it('that is removed stays listed, whole', async () => {
    const { announce, registry, keysOf } = await startSite();
    await announce(plug);
    await announce(Object.fromEntries(Object.keys(plug).map((path) => [path, ''])));
    expect([registry.accessories.get('mqtt-plug').missing, keysOf('mqtt-plug')]).toEqual([
      true,
      KEYS,
    ]);
  });

  it.each([
    [false, true],
    [true, false],
  ])('whose announcement is retained (%s) may be forgotten (%s)', async (retained, missing) => {
    const { announce, registry, finder } = await startSite();
    await announce(plug, retained);
    finder.release('mqtt-plug');
    expect(registry.accessories.get('mqtt-plug').missing).toBe(missing);
  });

  it('that was forgotten while the bridge was stopped does not come back', async () => {
    const site = await startSite();
    await site.announce(plug);
    await site.registry.save(async () => {});
    site.registry.forget('mqtt-plug');
    expect((await site.restart()).published).toEqual([]);
  });

  it.each([
    ['zigbee2mqtt', 0],
    ['elsewhere', 1],
    [undefined, 1],
  ])(
    'of Zigbee2MQTT appears once, where the bridge has %s directly',
    async (zigbeeTopic, count) => {
      const { announce, published } = await startSite({}, { zigbeeTopic });
      const keys = { ...gauge, stat_t: 'zigbee2mqtt/x', dev: { ids: ['zigbee2mqtt_0x01'] } };
      await announce({ 'sensor/0x01/heat': keys });
      expect(published).toHaveLength(count);
    },
  );
});

describe('availability', () => {
  it('starts as unavailable, and needs all topics where it says so', async () => {
    const avty = [
      { t: '~/a' },
      { t: 'b', val_tpl: '{{ value_json.up }}', pl_avail: true, pl_not_avail: false },
    ];
    const { say, shows } = await startEntity('sensor', {
      ...gauge,
      '~': 'n',
      avty,
      avty_mode: 'all',
    });
    const steps = [
      ['heat', '20'],
      ['n/a', 'online'],
      ['b', '{"up":true}'],
      ['n/a', 'offline'],
    ];
    expect(steps.flatMap((step) => say(...step) ?? shows('CurrentTemperature'))).toEqual([
      UNKNOWN,
      UNKNOWN,
      20,
      UNKNOWN,
    ]);
  });

  it("is each entity's own", async () => {
    const { announce, accessory } = await startSite();
    await announce({ ...plug, 'sensor/plug/heat': { ...gauge, dev, avty_t: 'probe' } });
    const [, { characteristics: power }, { characteristics: heat }] =
      accessory('mqtt-plug').services;
    expect([power.On.available, heat.CurrentTemperature.available]).toEqual([true, false]);
  });
});

describe('a bad announcement', () => {
  it.each([
    ['{"cut', /not JSON/],
    ['[]', /not a JSON object/],
    [{ ...relay, dev, cmd_t: undefined }, /no command_topic/],
    [{ ...relay, dev, cmd_t: 'all/#' }, /wildcard/],
    [{ ...relay, dev, stat_t: 'a/#/b' }, /state_topic is not a topic/],
    [{ ...relay, dev, val_tpl: '{% for a in b %}{% endfor %}' }, /value_template is refused/],
    [{ ...relay, dev, name: 'x'.repeat(300_000) }, /larger than/],
  ])('%$: is named once, and changes nothing', async (payload, cause) => {
    const { announce, warnings, finder, published, keysOf } = await startSite();
    await announce(plug);
    for (const _ of [1, 2]) await announce({ 'switch/plug/relay': payload });
    expect([published.length, keysOf('mqtt-plug')]).toEqual([1, KEYS]);
    expect(warnings).toEqual([expect.stringContaining('homeassistant/switch/plug/relay/config')]);
    expect(finder.report().at(-1)).toMatchObject({
      state: 'refused',
      reason: expect.stringMatching(cause),
    });
  });

  it("does not take its device's other entities with it", async () => {
    const { announce, warnings, keysOf } = await startSite();
    const climate = { uniq_id: 'odd', dev, temp_cmd_t: 'goal', min_temp: 30, max_temp: 10 };
    await announce({ ...plug, 'climate/plug/odd': climate });
    expect([keysOf('mqtt-plug'), warnings]).toEqual([KEYS, [expect.stringContaining('odd')]]);
  });
});

it('takes no stranger past the limit, and still every device that is known or named', async () => {
  const first = await startSite();
  await first.announce(plug);
  await first.announce(Object.fromEntries(Object.keys(plug).map((path) => [path, ''])));
  const { announce, published } = await first.restart({ maxDevices: 2, devices: { w9: {} } });
  await announce({ ...strangers(10), ...plug });
  expect(published).toEqual(['mqtt-w0', 'mqtt-w1', 'mqtt-w9', 'mqtt-plug']);
});

describe('the config', () => {
  it('chooses devices by name or id, and the report says so', async () => {
    const { announce, finder } = await startSite({
      include: ['Desk Plug', 'W1', 'w2'],
      exclude: ['mqtt-w2'],
    });
    await announce({ ...plug, ...strangers(3) });
    expect(finder.report().map(({ state }) => state)).toEqual([
      'included',
      'excluded',
      'included',
      'excluded',
    ]);
  });

  it('renames, moves, leaves out and changes services', async () => {
    const services = {
      relay: { type: 'outlet', name: 'Socket', characteristics: { On: { resetAfter: '5s' } } },
      heat: { characteristics: { CurrentTemperature: { maxValue: 'hot' } } },
    };
    const devices = { plug: { name: 'Heater', bridge: 2, exclude: ['battery'], services } };
    const { announce, registry, keysOf, finder, warnings } = await startSite({ devices });
    await announce(plug);
    expect(registry.accessories.get('mqtt-plug')).toMatchObject({
      place: 2,
      accessory: { name: 'Heater' },
    });
    expect(keysOf('mqtt-plug')).toEqual(['47/relay', '8A/heat']);
    expect(finder.entryOf('mqtt-plug').services[0]).toMatchObject({
      name: 'Socket',
      characteristics: services.relay.characteristics,
    });
    expect(warnings).toEqual([expect.stringContaining('change to "heat"')]);
  });

  it("has a device take over an imported accessory's id, with its services' ids", async () => {
    const site = await startSite({ devices: { plug: { id: 'imported' } } });
    const imported = new Accessory({ id: 'imported', name: 'Old' });
    imported.addService(TemperatureSensor, {}, { id: 'probe' });
    imported.addService(Outlet);
    site.registry.put('config', imported);
    await site.announce(plug);
    site.registry.withdraw('config', 'imported', 'it has left the config');
    expect(site.keysOf('imported')).toEqual(['47', '8A/probe', '96']);
    expect((await site.restart()).keysOf('imported')).toEqual(['47', '8A/probe', '96']);
  });
});
