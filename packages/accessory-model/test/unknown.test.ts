import { expect, it } from 'vitest';
import { Accessory, Lightbulb, SmokeSensor, Status } from '../src/index.js';
import { Hosting, holdsDefault, storedStateOf } from '../src/serving/index.js';

const FAILS = { status: Status.CommunicationFailure };
const newAccessory = () => new Accessory({ id: 'a', name: 'A' });
const newLight = () => newAccessory().addService(Lightbulb, { Brightness: 40 }).characteristics;

it('fails reads until a value comes, which is news even where it equals the default', async () => {
  const accessory = newAccessory();
  const { SmokeDetected } = accessory.addService(SmokeSensor).characteristics;
  const changes = [];
  new Hosting(accessory, { valueChanged: ({ silent }) => changes.push({ silent }) });
  await expect(SmokeDetected.setUnknown().get()).rejects.toMatchObject(FAILS);
  expect(await SmokeDetected.update(0).get()).toBe(0);
  expect(changes).toEqual([{ silent: true }, { silent: false }]);
});

it('takes a write while unknown, and stays unknown through a change of props', async () => {
  const { Brightness } = newLight();
  expect(Brightness.setUnknown().setProps({ maxValue: 30 }).known).toBe(false);
  await Brightness.set(20);
  expect(await Brightness.get()).toBe(20);
});

it('drops the stored value of what has become unknown', () => {
  const { Brightness } = newLight();
  new Hosting(Brightness.stored().accessory);
  expect(storedStateOf(Brightness.update(5).accessory)).toBeDefined();
  expect(storedStateOf(Brightness.setUnknown().accessory)).toBeUndefined();
});

it('fails reads and writes of an unavailable characteristic, and of no other', async () => {
  const { On, Brightness } = newLight();
  await expect(On.setAvailable(false).get()).rejects.toMatchObject(FAILS);
  await expect(On.set(true)).rejects.toMatchObject(FAILS);
  expect(await Brightness.get()).toBe(40);
  expect(await On.setAvailable(true).get()).toBe(false);
});

it('tells a default from the same value given', () => {
  const { On, Brightness } = newLight();
  expect([On, Brightness].map(holdsDefault)).toEqual([true, false]);
  expect(holdsDefault(On.update(false))).toBe(false);
});
