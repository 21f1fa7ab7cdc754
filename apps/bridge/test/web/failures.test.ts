import { Status, StatusError } from '@hapstack/accessory-model';
import { expect, it } from 'vitest';
import { at, eventually, serveSite } from './site.js';

const LIMITED = 'a-token-for-the-wall-tablet';
const pump = (On) => ({
  id: 'pump',
  name: 'Pump',
  services: [{ type: 'Switch', characteristics: { On } }],
});

it("gives the device's own error to the main token, and only the outcome to a limited one", async () => {
  const set = ['sh', '-c', 'echo the valve is stuck >&2; exit 3'];
  const tokens = [{ name: 'Tablet', access: 'control', token: LIMITED }];
  const site = await serveSite([pump({ command: { set } })], { tokens });
  expect((await site.put(at('pump', 'On'), true)).data.message).toMatch(
    /^Pump: sh .*3: the valve is stuck$/,
  );
  const limited = await site.call('PUT', at('pump', 'On'), { body: { value: true }, as: LIMITED });
  expect(limited.data.message).toBe('Pump: the device cannot be reached, or did not carry it out');
});

it('tells a limited token of an outage, and nowhere of its details', async () => {
  const tokens = [{ name: 'Tablet', access: 'control', token: LIMITED }];
  const site = await serveSite([pump(false)], { tokens });
  const pumpAccessory = site.accessory('pump');
  pumpAccessory.onSnapshot(() => new Uint8Array(1));
  const readers = [];
  for (const as of [site.token(), LIMITED]) readers.push({ as, ...(await site.listen({ as })) });
  pumpAccessory.setAvailable(false, 'no connection to pump.lan');
  for (const { as, heard } of readers) {
    await eventually(() => expect(heard('availability')).toHaveLength(1));
    const paths = [
      '/api/status',
      '/api/accessories',
      '/api/accessories/pump',
      '/api/accessories/pump/snapshot',
      at('pump', 'On'),
    ];
    const replies = await Promise.all(
      paths.map(async (path) => (await site.get(path, { as })).data),
    );
    const reason = as === LIMITED ? 'the device does not respond' : 'no connection to pump.lan';
    for (const shown of [...replies, heard('availability')])
      expect(JSON.stringify(shown)).toContain(reason);
  }
});

it.each([
  [new StatusError(Status.Busy), 'Pump: the device is busy'],
  [new StatusError(Status.Busy, 'it is priming'), 'Pump: it is priming'],
  [new Error('hunter2-hunter2 is refused'), expect.stringMatching(/^Pump: [^h]+ is refused$/)],
])('words %s without a status code or a secret', async (error, message) => {
  const site = await serveSite([pump(false)]);
  site.bridge.log.hide(['hunter2-hunter2']);
  site.accessory('pump').services[1].characteristics.On.onSet(() => Promise.reject(error));
  expect((await site.put(at('pump', 'On'), true)).data.message).toEqual(message);
});
