import { Accessory, Switch } from '@hapstack/accessory-model';
import { expect, test, vi } from 'vitest';
import { Lineup } from '../../src/runtime/lineup.js';

function plug(id, On = false) {
  const accessory = new Accessory({ id, name: 'Plug' });
  accessory.addService(Switch, { On });
  return accessory;
}

function lineupOf(roster = new Map()) {
  const logger = { warn: vi.fn(), error: vi.fn() };
  return { lineup: new Lineup(roster, logger), logger };
}

test("a source cannot take or withdraw another's accessory, but the config can claim its id", () => {
  const { lineup, logger } = lineupOf();
  lineup.put('first', plug('x'));
  lineup.put('second', plug('x'));
  lineup.withdraw('second', 'x', 'gone');
  expect(lineup.members.get('x')).toMatchObject({ source: 'first', missing: false });
  expect(logger.warn).toHaveBeenCalledWith(expect.stringContaining('that of second is left out'));

  lineup.put('config', plug('x'));
  expect([lineup.idsOf('first'), lineup.idsOf('config')]).toEqual([[], ['x']]);
});

test('the roster is written for a new structure, and not for new values', async () => {
  const { lineup } = lineupOf();
  const write = vi.fn(async () => {});
  for (const accessory of [plug('x'), plug('x', true), plug('y')]) {
    lineup.put('source', accessory);
    await lineup.save(write);
  }
  expect(write).toHaveBeenCalledTimes(2);
});

test('a roster that could not be written is written the next time', async () => {
  const { lineup } = lineupOf();
  const write = vi.fn(async () => {}).mockRejectedValueOnce(new Error('full'));
  lineup.put('source', plug('x'));
  await expect(lineup.save(write)).rejects.toThrow('full');
  await lineup.save(write);
  expect([...write.mock.lastCall[0].keys()]).toEqual(['x']);
  expect(write).toHaveBeenCalledTimes(2);
});

test('one unusable description is named, and the others are listed', async () => {
  const roster = new Map([['bad', { source: 'source', place: 1, description: '{"id":"bad"}' }]]);
  const earlier = lineupOf(roster).lineup;
  earlier.put('source', plug('good'));
  await earlier.save(async () => {});

  const { lineup, logger } = lineupOf(roster);
  lineup.standInForAbsent(() => 'waiting');
  expect([...lineup.members.keys()]).toEqual(['good']);
  expect(lineup.members.get('good').accessory.unavailableReason).toBe('waiting');
  expect(logger.error).toHaveBeenCalledWith(expect.stringContaining('"bad"'));
});
