import { expect, test, vi } from 'vitest';
import { addAdaptiveLighting } from '../src/adaptive-lighting/index.js';
import { Accessory, type Characteristic, Lightbulb, Status } from '../src/index.js';
import { type HostingOptions, storedStateOf, write } from '../src/serving/index.js';
import { bytesOf, dimmer, get, hex, phone, put, serve, useFakeTimers } from './served.js';

// Brightness 10 to 100; 400 mired at -1 a percent, held 10 minutes, then 30 to reach 360 at -2.
const START =
  'AnABbgEBCwIcARARERERERERERERERERERERAggASIJXsAAAAAMBAQU+AQ8BBAAAgL8CBAAAyEMDAQAAAAEYAQQAAADAAgQAALRDAwRAdxsABATAJwkAAgEKAwwBBAoAAAACBGQAAAAGAmDqCATAJwkA';
const STATUS = `01010b021c0110${'11'.repeat(16)}020800488257b0000000`;
const COUNT = 'CharacteristicValueActiveTransitionCount';
const minutes = (count: number) => vi.advanceTimersByTimeAsync(count * 60_000);

function lampWith(options?: HostingOptions) {
  const lamp = new Accessory({ id: 'lamp', name: 'Lamp' });
  const light = lamp.addService(Lightbulb, {
    Brightness: 50,
    ColorTemperature: 140,
    Hue: 0,
    Saturation: 0,
  });
  const sent: number[] = [];
  const { ColorTemperature } = light.characteristics;
  ColorTemperature.onSet((mired) => sent.push(mired) && ColorTemperature.update(mired));
  const adaptive = addAdaptiveLighting(light);
  const control = light.characteristics.CharacteristicValueTransitionControl as Characteristic;
  const served = serve(lamp, options, { Brightness: 10, ColorTemperature: 11 });
  return { lamp, adaptive, control, sent, ...light.characteristics, ...served };
}

async function started() {
  useFakeTimers();
  const parts = lampWith();
  return { ...parts, response: await put(parts.control, START) };
}

test('it lists the iids that the light is served under', () => {
  const { SupportedCharacteristicValueTransitionConfiguration: supported } = lampWith();
  expect(hex(supported?.value)).toBe('010601010a0201010000010601010b020102');
});

test('it needs brightness and temperature', () => {
  expect(() => addAdaptiveLighting(dimmer().light)).toThrow(
    'needs Brightness and ColorTemperature',
  );
});

test('it answers a start, a read, a query and a stop', async () => {
  const { control, response, events } = await started();
  expect(hex(response.value)).toBe(`02260124${STATUS}030100`);
  await minutes(1);
  expect(hex((await get(control)).value)).toBe(`0125${STATUS}030260ea`);
  const query = bytesOf('010301010b');
  expect(hex((await put(control, query)).value)).toBe(
    hex(Buffer.from(START, 'base64').subarray(2)),
  );
  await put(control, START);
  expect(hex((await put(control, bytesOf('0205010301010b'))).value)).toBe('0200');
  expect([hex((await get(control)).value), hex((await put(control, query)).value)]).toEqual([
    '',
    '',
  ]);
  expect(events(COUNT)).toEqual([1, 1, 0]);
  expect(vi.getTimerCount()).toBe(0);
});

test('it follows the curve, with an event only once per threshold, and ends with it', async () => {
  const { Brightness, ColorTemperature, Saturation, adaptive, sent, events } = await started();
  await minutes(10);
  expect(sent).toEqual(Array(11).fill(350));
  expect(Saturation.value).toBe(39);
  await minutes(15);
  for (const percent of [100, 1, 50]) await put(Brightness, percent);
  expect(sent.slice(-4)).toEqual([305, 230, 365, 305]);
  await minutes(15);
  expect([ColorTemperature.value, adaptive.active]).toEqual([260, true]);
  await minutes(1);
  expect(adaptive.active).toBe(false);
  expect(events('ColorTemperature')).toEqual([350, 320, 290, 260]);
  expect(events('Hue')).toEqual([27]);
});

type Parts = Awaited<ReturnType<typeof started>>;

test.each<[string, boolean, (parts: Parts) => unknown]>([
  ['a write of the same temperature', false, (p) => put(p.ColorTemperature, 350)],
  ['a write of the saturation', false, (p) => put(p.Saturation, 1)],
  ['a change at the lamp', false, (p) => p.ColorTemperature.update(300)],
  ['the last pairing going', false, (p) => p.hosting.unpaired()],
  ["the lamp's own rounding", true, (p) => p.ColorTemperature.update(357)],
  ['a write of On', true, (p) => put(p.On, false)],
])('after %s, active is %s', async (_, active, act) => {
  const parts = await started();
  await act(parts);
  expect([parts.adaptive.active, storedStateOf(parts.lamp) !== undefined]).toEqual([
    active,
    active,
  ]);
});

test('a scene of brightness and colour is not followed by a white', async () => {
  const { Brightness, Hue, ColorTemperature, sent } = await started();
  await write(
    [
      { characteristic: Brightness, value: 80 },
      { characteristic: Hue, value: 120 },
    ],
    phone(),
  );
  expect([sent, Hue.value, ColorTemperature.value]).toEqual([[350], 120, 140]);
});

test.each(['02', '0205010301010c', '0208010601010b030101', '010301010c'])(
  'the bad command %s fails and stops it',
  async (digits) => {
    const { control, adaptive } = await started();
    expect(await put(control, bytesOf(digits))).toMatchObject({
      status: Status.CommunicationFailure,
    });
    expect(adaptive.active).toBe(false);
  },
);

test.each([
  [25, [305], 1],
  [41, [], 0],
])('it resumes by the clock after %i minutes down', async (down, expected, count) => {
  const { lamp, hosting } = await started();
  hosting.close();
  expect(vi.getTimerCount()).toBe(0);
  await minutes(down);
  const again = lampWith({ restore: () => JSON.parse(JSON.stringify(storedStateOf(lamp))) });
  expect([again.sent, again[COUNT]?.value]).toEqual([expected, count]);
});
