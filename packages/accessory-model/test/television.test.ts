import { expect, test } from 'vitest';
import { Accessory, Category, Status } from '../src/index.js';
import { type HostingOptions, storedStateOf } from '../src/serving/index.js';
import { addTelevision } from '../src/television/index.js';
import { bytesOf, hex, put, serve } from './served.js';

const TWO_THEN_ONE = '0104020000000000010401000000';
const ONE_THEN_TWO = '0104010000000000010402000000';

function television(options?: HostingOptions) {
  const accessory = new Accessory({ id: 'tv', name: 'Den TV' });
  const tv = addTelevision(accessory);
  const news = tv.addInput({ identifier: 2, name: 'News', type: 'Tuner' }).characteristics;
  tv.addInput({ identifier: 1, name: 'Console', type: 'HDMI' });
  return { accessory, tv, news, ...tv.service.characteristics, ...serve(accessory, options) };
}

test('it is primary, and links its speaker and its inputs in the order given', () => {
  const { accessory, tv, news, DisplayOrder, ActiveIdentifier, ConfiguredName } = television();
  expect([accessory.category, tv.service.primary]).toEqual([Category.Television, true]);
  expect(tv.service.linked.map(({ key }) => key)).toEqual(['113', 'D9/2', 'D9/1']);
  expect(hex(DisplayOrder.value)).toBe(TWO_THEN_ONE);
  expect([
    ActiveIdentifier.value,
    ConfiguredName.value,
    news.ConfiguredName.value,
    news.InputSourceType.value,
  ]).toEqual([2, 'Den TV', 'News', 2]);
});

test('handlers get power, inputs, keys and volume by name', async () => {
  const { tv, Active, ActiveIdentifier, RemoteKey } = television();
  const seen: unknown[] = [];
  const see = (value: unknown) => seen.push(value);
  tv.onPower(see).onInput(see).onKey(see).onVolume(see);
  await put(Active, 1);
  await put(ActiveIdentifier, 1);
  for (const key of [4, 4, 11]) await put(RemoteKey, key);
  for (const step of [0, 1] as const) await tv.speaker?.set({ VolumeSelector: step });
  expect([(await put(ActiveIdentifier, 9)).status, (await put(RemoteKey, 12)).status]).toEqual([
    Status.InvalidValue,
    Status.InvalidValue,
  ]);
  expect(seen).toEqual([true, 1, 'ArrowUp', 'ArrowUp', 'PlayPause', 'up', 'down']);
});

test('names, visibility and order from the Home app survive a restart', async () => {
  const first = television();
  await put(first.ConfiguredName, 'Big 📺');
  first.ConfiguredName.update('Big 📺');
  await put(first.news.ConfiguredName, 'Weather');
  await put(first.news.TargetVisibilityState, 1);
  await put(first.DisplayOrder, bytesOf('010101'));
  expect(first.events('CurrentVisibilityState')).toEqual([1]);
  const { ConfiguredName, DisplayOrder, news } = television({
    restore: () => storedStateOf(first.accessory),
  });
  expect([
    ConfiguredName.value,
    news.ConfiguredName.value,
    news.CurrentVisibilityState.value,
    hex(DisplayOrder.value),
  ]).toEqual(['Big 📺', 'Weather', 1, ONE_THEN_TWO]);
});

test('an input that goes leaves no link, no place in the order and no selection', () => {
  const { tv, DisplayOrder, ActiveIdentifier } = television();
  tv.removeInput(2);
  expect([tv.service.linked.length, hex(DisplayOrder.value), ActiveIdentifier.value]).toEqual([
    2,
    '010401000000',
    1,
  ]);
  expect(() => tv.addInput({ identifier: 1, name: 'Twin' })).toThrow(
    'InputSource "1": there is one already',
  );
  expect(() => tv.addInput({ identifier: -1, name: 'Odd' })).toThrow('is not a uint32');
});
