import { describeAccessory } from '@hapstack/accessory-model/serving';
import { describe, expect, it, vi } from 'vitest';
import { at, binary, color, group, lamp, relay, startDevice, valuesOf } from './mesh.js';

describe('a light', () => {
  it.each([
    [254, 100],
    [127, 50],
    [1, 1],
    [0, 1],
  ])('that is on at level %i shows %i%%', (brightness, Brightness) => {
    const { report, services } = startDevice([lamp()]);
    report({ state: 'ON', brightness });
    expect(valuesOf(services[0])).toMatchObject({ On: true, Brightness });
  });

  it('gets all of a request in one message, with hue and saturation together', async () => {
    const { services, commands } = startDevice([lamp(color('color_xy'), color('color_hs'))]);
    await services[0].set({ Hue: 120, Brightness: 50, Saturation: 80, On: true });
    await services[0].set({ Hue: 240 });
    await services[0].set({ On: false, Brightness: 20 });
    await services[0].set({ Brightness: 0 });
    expect(commands()).toEqual([
      { state: 'ON', brightness: 127, color: { hue: 120, saturation: 80 } },
      { color: { hue: 240, saturation: 80 } },
      { state: 'OFF' },
      { state: 'OFF' },
    ]);
  });

  it("converts to and from xy, where sRGB's red is 0.64, 0.33", async () => {
    const { services, commands, report } = startDevice([lamp(color('color_xy'))]);
    report({ color_mode: 'xy', color: { x: 0.3, y: 0.6, hue: 5, saturation: 5 } });
    expect(valuesOf(services[0])).toMatchObject({ Hue: 120, Saturation: 100 });
    await services[0].set({ Hue: 0 });
    expect(commands()).toEqual([{ color: { x: 0.64, y: 0.33 } }]);
  });

  it('follows the colour mode, and clamps the temperature to its own range', () => {
    const { services, report, warnings } = startDevice([lamp(color('color_hs'))]);
    const stale = { hue: 240, saturation: 100 };
    report({ color_mode: 'color_temp', color_temp: 600, color: stale });
    expect(valuesOf(services[0])).toMatchObject({ ColorTemperature: 454, Hue: 28 });
    report({ color_mode: 'hs', color_temp: 200 });
    expect(valuesOf(services[0])).toMatchObject({ ColorTemperature: 454, Hue: 240 });
    expect(warnings).toEqual([]);
  });

  it('does not jump back for an older report, but does where the write never shows', async () => {
    const { services, report } = startDevice([lamp()]);
    report({ state: 'ON', brightness: 254 });
    await services[0].set({ Brightness: 10 });
    report({ state: 'ON', brightness: 254, linkquality: 80 });
    expect(valuesOf(services[0]).Brightness).toBe(10);
    vi.advanceTimersByTime(1500);
    expect(valuesOf(services[0]).Brightness).toBe(100);
  });
});

describe('adaptive lighting', () => {
  const tlv = (type, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from([type, body.length]), body]);
  };
  const float = (value) => new Uint8Array(Float32Array.of(value).buffer);
  const u32 = (value) => new Uint8Array(Uint32Array.of(value).buffer);

  /** A day at 200 mired plus one for each percent of brightness. */
  async function adapting(state) {
    const device = startDevice([lamp(color('color_hs'))], { adaptiveLighting: true });
    const [light] = device.services;
    const iids = { Brightness: 10, ColorTemperature: 11 };
    describeAccessory(device.accessory, 2, ({ type }) => iids[type.name] ?? 99);
    device.report({ brightness: 254, color_temp: 400, color_mode: 'color_temp', ...state });
    const entry = (offset) => tlv(1, tlv(1, float(1)), tlv(2, float(200)), tlv(3, u32(offset)));
    const range = tlv(3, tlv(1, u32(10)), tlv(2, u32(100)));
    const curve = tlv(5, entry(0), [0, 0], entry(86_400_000), tlv(2, [10]), range);
    const parameters = tlv(2, tlv(1, Buffer.alloc(16)), tlv(2, Buffer.alloc(8)));
    const timing = [tlv(6, [0x60, 0xea]), tlv(8, u32(600_000))];
    const configuration = tlv(1, tlv(1, [11]), parameters, tlv(3, [1]), curve, ...timing);
    await light.set({ CharacteristicValueTransitionControl: tlv(2, configuration) });
    await vi.advanceTimersByTimeAsync(0);
    const active = () => valuesOf(light).CharacteristicValueActiveTransitionCount;
    return { ...device, light, active };
  }

  it('outlasts echoes of older temperatures, and ends for a colour from elsewhere', async () => {
    const { light, report, commands, active } = await adapting({ state: 'ON' });
    report({ color_temp: 300 });
    await light.set({ Brightness: 50 });
    report({ brightness: 127, color_temp: 300 });
    report({ brightness: 127, color_temp: 250 });
    await vi.advanceTimersByTimeAsync(0);
    expect(commands()).toEqual([{ color_temp: 300 }, { brightness: 127 }, { color_temp: 250 }]);
    expect(active()).toBe(1);
    report({ color_mode: 'hs', color: { hue: 0, saturation: 100 } });
    expect(active()).toBe(0);
  });

  it('leaves a lamp alone while it is off, and catches up as it comes on', async () => {
    const { light, report, commands, active } = await adapting({ state: 'OFF' });
    report({ state: 'OFF', color_temp: 400 });
    expect(commands()).toEqual([]);
    await light.set({ On: true });
    expect(commands()).toEqual([{ state: 'ON', color_temp: 300 }]);
    expect(active()).toBe(1);
  });

  it('catches up when the lamp is turned on from elsewhere', async () => {
    const { report, commands, active } = await adapting({ state: 'OFF' });
    report({ state: 'ON', color_temp: 400 });
    await vi.advanceTimersByTimeAsync(0);
    expect(commands()).toEqual([{ color_temp: 300 }]);
    expect(active()).toBe(1);
  });
});

describe('a switch', () => {
  it('has a service for each endpoint, whose key is not its position', async () => {
    const { services, report, commands } = startDevice([at('l2', relay), at('l1', relay)]);
    expect(services.map(({ key }) => key)).toEqual(['49/state_l2', '49/state_l1']);
    report({ state_l1: 'ON', state_l2: 'OFF' });
    expect(services.map((service) => valuesOf(service).On)).toEqual([false, true]);
    await services[0].set({ On: true });
    expect(commands()).toEqual([{ state_l2: 'ON' }]);
  });

  it.each([
    ['outlet', 'Outlet'],
    ['light', 'Lightbulb'],
  ])('can be a %s, while a setting stays a switch', (type, name) => {
    const setting = group('switch', { ...binary('state', 3), property: 'away_mode' });
    const { services } = startDevice([relay, setting], { type });
    expect(services.map((service) => service.type.name)).toEqual([name, 'Switch']);
  });
});
