import { Accessory, Switch } from '@hapstack/accessory-model';
import { expect, test, vi } from 'vitest';
import { AccessoryRegistry } from '../../src/runtime/registry.js';

function plug(id, On = false) {
  const accessory = new Accessory({ id, name: 'Plug' });
  accessory.addService(Switch, { On });
  return accessory;
}

function registryOf(list = new Map()) {
  const logger = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  return { registry: new AccessoryRegistry(list, logger), logger };
}

test("a source cannot take or withdraw another's accessory, but the config can claim its id", () => {
  const { registry, logger } = registryOf();
  registry.put('first', plug('x'));
  registry.put('second', plug('x'));
  registry.withdraw('second', 'x', 'gone');
  expect(registry.accessories.get('x')).toMatchObject({ source: 'first', missing: false });
  expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('that of second is left out'));

  registry.put('config', plug('x'));
  expect([registry.idsOf('first'), registry.idsOf('config')]).toEqual([[], ['x']]);
});

test('a source gets an id back when the config lets go of it, unless it has closed', () => {
  const { registry } = registryOf();
  const offered = plug('x');
  registry.put('config', plug('x'));
  registry.put('first', offered);
  registry.withdraw('config', 'x', 'gone');
  expect(registry.accessories.get('x').accessory).toBe(offered);

  registry.put('config', plug('x'));
  registry.dropOverridden('first');
  registry.withdraw('config', 'x', 'gone');
  expect(registry.accessories.get('x')).toMatchObject({ source: 'config', missing: true });
});

test('the list is written for a new structure, and not for new values', async () => {
  const { registry } = registryOf();
  const write = vi.fn(async () => {});
  for (const accessory of [plug('x'), plug('x', true), plug('y')]) {
    registry.put('source', accessory);
    await registry.save(write);
  }
  expect(write).toHaveBeenCalledTimes(2);
});

test('a list that could not be written is written the next time', async () => {
  const { registry } = registryOf();
  const write = vi.fn(async () => {}).mockRejectedValueOnce(new Error('full'));
  registry.put('source', plug('x'));
  await expect(registry.save(write)).rejects.toThrow('full');
  await registry.save(write);
  expect([...write.mock.lastCall[0].keys()]).toEqual(['x']);
  expect(write).toHaveBeenCalledTimes(2);
});

test('one unusable description is named, and the others are listed', async () => {
  const list = new Map([['bad', { source: 'source', place: 1, description: '{"id":"bad"}' }]]);
  const earlier = registryOf(list).registry;
  earlier.put('source', plug('good'));
  await earlier.save(async () => {});

  const { registry, logger } = registryOf(list);
  registry.standInForAbsent(() => 'waiting');
  expect([...registry.accessories.keys()]).toEqual(['good']);
  expect(registry.accessories.get('good').accessory.unavailableReason).toBe('waiting');
  expect(logger.error).toHaveBeenCalledWith(expect.stringContaining('"bad"'));
});
