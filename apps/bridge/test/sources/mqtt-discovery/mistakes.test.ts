// Announcements and messages that are wrong or odd in ways that JSON allows.
import { expect, it } from 'vitest';
import { startEntity, startSite, UNKNOWN } from './site.js';

const relay = { stat_t: 'is', cmd_t: 'set' };

it.for([
  [{ stat_t: `${'a/'.repeat(201)}a` }, 'state_topic is not a topic'],
  [{ stat_t: '$share/a' }, 'state_topic is not a topic'],
  [{ avty_t: '$share/group/a' }, 'availability_topic is not a topic'],
  [{ cmd_t: '$CONTROL/dynamic-security/v1' }, 'command_topic is not a topic'],
  [{ avty: [{ t: 'a' }, { t: 'b' }], avty_mode: 'most' }, 'availability_mode'],
  [{ qos: 7 }, 'qos'],
])('%j is skipped, with its topic and the cause', async ([keys, cause]) => {
  const { services, finder } = await startEntity('switch', { ...relay, ...keys });
  const [{ key, reason }] = finder.report();
  expect(services).toEqual([]);
  expect(`${key} ${reason}`).toMatch(RegExp(`homeassistant/switch/x/config.*${cause}`));
});

it('passes over other words on an availability topic', async () => {
  const { say, shows } = await startEntity('switch', { ...relay, avty_t: 'here' });
  say('is', 'ON');
  const shown = ['ON', 'online', '0', '', 'offline'].flatMap(
    (word) => say('here', word) ?? shows('On'),
  );
  expect(shown).toEqual([UNKNOWN, true, true, true, UNKNOWN]);
});

it('takes a new name from whichever entity announces it first', async () => {
  const site = await startSite();
  const named = (name) => ({ ...relay, dev: { ids: 'it', name } });
  await site.announce({ 'switch/a': named('Node'), 'switch/b': named('Node') });
  await site.announce({ 'switch/a': named('Shed') });
  expect(site.finder.report()[0].name).toBe('Shed');
});

it('does not repeat the model in the name of an OpenMQTTGateway sensor', async () => {
  const dev = { ids: 'it', name: 'LYWSD03MMC-A4C138' };
  const keys = { stat_t: 'is', dev_cla: 'humidity', name: 'LYWSD03MMC-hum', dev };
  expect((await startEntity('sensor', keys)).shows('Name')).toEqual(['LYWSD03MMC-A4C138 hum']);
});

it('does not show a cover as closed that has stopped on its way up', async () => {
  const { say, shows } = await startEntity('cover', relay);
  for (const state of ['closed', 'opening', 'stopped']) say('is', state);
  expect(shows('CurrentPosition', 'PositionState', 'TargetPosition')).toEqual([100, 2, 100]);
});

it('shows the setpoint that it would write, on a thermostat with only a range', async () => {
  const { say, shows } = await startEntity('climate', {
    modes: ['off', 'heat_cool'],
    temp_lo_stat_t: 'low',
    temp_hi_stat_t: 'high',
  });
  say('low', '18');
  say('high', '25');
  expect(shows('TargetTemperature')).toEqual([18]);
});

it.for([
  ['temperature', 'CurrentTemperature'],
  ['carbon_monoxide', 'CarbonMonoxideLevel'],
])('shows a %s over 100 as it is', async ([dev_cla, name]) => {
  const { say, shows } = await startEntity('sensor', { stat_t: 'is', dev_cla });
  say('is', '180');
  expect(shows(name)).toEqual([180]);
});
