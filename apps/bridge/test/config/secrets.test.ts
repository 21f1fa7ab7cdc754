import { join } from 'node:path';
import { maskSecrets } from '@hapstack/util';
import { describe, expect, it } from 'vitest';
import { errorOf, folder, load, mistakesOf, save } from './files.js';

const broker = (keys: string) => `accessories: []\nmqtt: { url: "mqtt://host", ${keys} }`;

describe('secrets', () => {
  it('come from the environment', async () => {
    const { config, secrets } = await load(broker('password: { env: WORD }'), {
      WORD: ' open sesame ',
    });
    expect(config.mqtt?.password).toBe(' open sesame ');
    expect(secrets).toEqual([' open sesame ']);
  });

  it.each([['sesame\n'], ['\ufeffsesame\r\n'], [Buffer.from('\ufeffsesame\r\n', 'utf16le')]])(
    'come from a file, which is listed',
    async (content) => {
      const file = save(content, 'word');
      const { config, secrets, files } = await load(broker('password: { file: word }'));
      expect(config.mqtt?.password).toBe('sesame');
      expect(secrets).toEqual(['sesame']);
      expect(files).toContain(file);
    },
  );

  it('keep the spelling of a number', async () => {
    expect((await load(broker('password: 0012.50'))).config.mqtt?.password).toBe('0012.50');
  });

  it('include those in URLs, encoded and not', async () => {
    const { secrets } = await load(
      'accessories: [{ id: a, camera: { source: "rtsp://me:p%40ss@cam/1?token=abcd" } }]',
    );
    expect(maskSecrets('p%40ss p@ss abcd cam', secrets)).toBe('*** *** *** cam');
  });

  it.each([
    ['{ env: WORD }', /"WORD" is not set/],
    ['{ env: constructor }', /not set/],
    ['{ file: . }', /not a file/],
    ['{ vault: x }', /env: NAME/],
    [`"$${'{WORD}'}"`, /\{ env: WORD \}/],
  ])('say what is wrong with %s', async (value, pattern) => {
    expect(await mistakesOf(broker(`password: ${value}`))).toEqual([
      expect.stringMatching(pattern),
    ]);
  });

  it('name a missing file among those that would mend the config', async () => {
    const { files } = await errorOf(broker('password: { file: word }'));
    expect(files).toContain(join(folder(), 'word'));
  });

  it.each([
    broker('password: hunter2, prot: 1'),
    broker('pasword: hunter2'),
    broker('psasword: hunter2'),
    'accessories: []\nweb:\n  tokn: hunter2',
    '{"accessories": [], "webhooks": {"port": 1, "secert": "hunter2"}}',
    broker('password:hunter2'),
    broker('password: [hunter2]'),
    broker('password: "hunter2'),
    'accessories: []\nmqtt:\n  url: mqtt://host\n  password: !hunter2',
    'accessories: []\nmqtt:\n  url: mqtt://host\n  password: @hunter2',
    'accessories: []\nmqtt:\n  url: mqtt://host\n  password hunter2',
    'accessories: []\nmqtt: { url: "mqt://me:hunter2@host" }',
    'accessories: []\nmqtt: { url: "mqtt://me:x#hunter2@host" }',
    'accessories: []\nmqtt: mqtt://me:hunter2@host',
    'accessories: []\nmqtt: { url: { env: URL } }',
    '{"mqtt": {"password": "hunter2" "url": "x"}}',
  ])('stay out of the report on %s', async (text) => {
    const error = await errorOf(text, { URL: 'hunter2' });
    expect(error.message + JSON.stringify(error)).not.toContain('hunter2');
  });
});
