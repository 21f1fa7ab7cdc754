import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../src/config/index.js';
import { configOf, EXAMPLE, folder, load, mistakesOf, withServices } from './files.js';

const entryOf = async (type: string, characteristic: string) =>
  (await configOf(withServices(`{ type: ${type}, characteristics: { ${characteristic} } }`)))
    .accessories[0]?.services[0]?.characteristics[0];

describe('loadConfig', () => {
  it('gives the example as plain data, with its defaults', async () => {
    const { config, warnings, files } = await load(EXAMPLE);
    expect(JSON.parse(JSON.stringify(config))).toEqual(config);
    expect(config).toEqual({
      name: 'Home Bridge',
      port: 51826,
      setupCode: '031-45-154',
      accessories: [
        {
          id: 'desk-lamp',
          name: 'Desk Lamp',
          services: [
            {
              type: 'Lightbulb',
              characteristics: [
                {
                  name: 'Brightness',
                  value: 40,
                  mqtt: { get: 'lamp/level', set: 'lamp/level/set' },
                },
                { name: 'On', value: false },
                {
                  name: 'Power',
                  uuid: '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001',
                  format: 'float',
                  perms: ['pr', 'pw', 'ev'],
                  minStep: 0.01,
                  value: 0,
                },
              ],
            },
          ],
        },
        {
          id: 'porch',
          name: 'Porch',
          services: [],
          camera: expect.objectContaining({ source: 'test-pattern' }),
        },
      ],
      mqtt: expect.objectContaining({ url: 'mqtt://127.0.0.1:1883' }),
      zigbee2mqtt: expect.objectContaining({ baseTopic: 'zigbee2mqtt' }),
      web: expect.objectContaining({ host: '127.0.0.1', port: 8581 }),
      homekit: [],
      plugins: [],
    });
    expect(warnings).toEqual([]);
    expect(files).toEqual([join(folder(), 'config.yaml')]);
  });

  it('gives the same JSON whatever the order of keys and the spelling of names', async () => {
    const one = await configOf(
      withServices('{ type: Lightbulb, id: x, characteristics: { On: true, Hue: 3 } }'),
    );
    const other = await configOf(
      withServices('{ characteristics: { hue: "3", ON: yes }, id: x, type: light bulb }'),
    );
    expect(JSON.stringify(other)).toBe(JSON.stringify(one));
  });

  it.each([
    '007',
    '1.10',
    '1e3',
    '0x1F',
    '+5',
    '12',
    'True',
    'no',
    '17000000000000000001',
    '2024-01-02',
    '1:30',
    '.inf',
  ])('keeps %s as the text of an id or a name', async (text) => {
    const { accessories } = await configOf(
      `accessories:\n- id: ${text}\n  name: ${text}\n  services: [Switch]`,
    );
    expect(accessories[0]).toMatchObject({ id: text, name: text });
  });

  it.each(['007', '1.10', '1e3', '17000000000000000001'])('keeps %s in JSON too', async (text) => {
    const { accessories } = await configOf(
      `{"accessories": [{"id": ${text}, "services": ["Switch"]}]}`,
    );
    expect(accessories[0]?.id).toBe(text);
  });

  it.each(['031-45-154', '03145154', '0314 5154', '"0314-5154"', '031–45–154'])(
    'reads the setup code %s',
    async (code) => {
      expect((await configOf(`setupCode: ${code}\naccessories: []`)).setupCode).toBe('031-45-154');
    },
  );

  it.each(['03145154', '031-45-154'])('reads the bare setup code %s in JSON', async (code) => {
    expect((await configOf(`{"setupCode": ${code}, "accessories": []}`)).setupCode).toBe(
      '031-45-154',
    );
  });

  it.each([
    ['"0e: 11: 22: 33: 44: 55 "', '0E:11:22:33:44:55'],
    ['001122334455', '00:11:22:33:44:55'],
    ['""', undefined],
    ['', undefined],
  ])('reads the device id %s', async (typed, id) => {
    expect((await configOf(`deviceId: ${typed}\naccessories: []`)).deviceId).toBe(id);
  });

  it.each([
    ['LockMechanism', 'LockTargetState: secured', 1],
    ['LockMechanism', 'LockTargetState: locked', 1],
    ['SecuritySystem', 'SecuritySystemTargetState: off', 3],
    ['Thermostat', 'target heating cooling state: off', 0],
    ['Switch', 'On: on', true],
    ['Switch', 'On: No', false],
    ['Switch', 'On: 1', true],
    ['Fanv2', 'Active: yes', 1],
    ['Lightbulb', 'Brightness: 40%', 40],
    ['Lightbulb', 'Brightness: 040', 40],
    ['TemperatureSensor', 'CurrentTemperature: −2.50 °C', -2.5],
    ['Switch', 'Name: 1.10', '1.10'],
    ['Switch', 'On: ', undefined],
    [
      'Switch',
      'N: { uuid: 7a1f0c523b0e4c579d1b52a0e6c1f001, format: uint64, value: 17000000000000000001 }',
      '17000000000000000001',
    ],
  ])('reads %s { %s }', async (type, characteristic, value) => {
    expect((await entryOf(type, characteristic))?.value).toBe(value);
  });

  it('turns names into values in validValues and in a map', async () => {
    const source = 'command: { get: [mode], map: { 0: off, 1.0: Heat } }';
    expect(
      await entryOf(
        'Thermostat',
        `TargetHeatingCoolingState: { valid-values: [off, heat], ${source} }`,
      ),
    ).toMatchObject({
      validValues: [0, 1],
      command: { map: { 0: 0, '1.0': 1 } },
    });
  });

  it.each([
    ['30', 30_000],
    ['0.5', 500],
    ['250ms', 250],
    ['5 min', 300_000],
    ['1h30m', 5_400_000],
    ['2 Days', 172_800_000],
  ])('reads the duration %s', async (typed, ms) => {
    expect(
      (await entryOf('Switch', `On: { command: { get: [x], interval: ${typed} } }`))?.command
        ?.interval,
    ).toBe(ms);
  });

  it('starts paths at the file, and leaves names to be looked up', async () => {
    const { plugins } = await configOf(
      'plugins: [{ id: a, module: ./a.js }, { id: b, module: "@acme/b" }, { id: c, module: ~/c.js }]',
    );
    expect(plugins.map(({ module }) => module)).toEqual([
      join(folder(), 'a.js'),
      '@acme/b',
      join(homedir(), 'c.js'),
    ]);
  });

  it('turns a section on by its bare key and off by false', async () => {
    expect((await configOf('web:\naccessories: []')).web?.port).toBe(8581);
    expect((await configOf('web: off\naccessories: []')).web).toBeUndefined();
  });

  it('follows anchors and merges', async () => {
    const { accessories } = await configOf(
      'accessories:\n- &lamp { id: a, name: Lamp, services: [Lightbulb] }\n- { id: b, <<: *lamp }',
    );
    expect(accessories[1]).toEqual({ ...accessories[0], id: 'b' });
  });

  it('takes __proto__ as any other key', async () => {
    const map = (
      await entryOf(
        'Switch',
        'On: { command: { get: [x], map: { __proto__: true, constructor: false } } }',
      )
    )?.command?.map;
    expect(Object.entries(map ?? {})).toEqual([
      ['__proto__', true],
      ['constructor', false],
    ]);
    expect(await mistakesOf('{"__proto__": {"port": 1}, "accessories": []}')).toEqual([
      expect.stringContaining('1:2 Unknown key "__proto__"'),
    ]);
  });

  it.each([
    ['name: Lamp #2\naccessories: []', 'From # on, this line is a comment.'],
    [
      withServices('{ type: Switch, characteristics: { Brightness: 1 } }'),
      'Switch has no Brightness',
    ],
    [
      withServices('{ type: HumiditySensor, characteristics: { CurrentRelativeHumidity: 45.2 } }'),
      '45.2 becomes 45',
    ],
  ])('warns of what is probably not meant: %s', async (text, message) => {
    expect((await load(text)).warnings).toMatchObject([
      { message: expect.stringContaining(message) },
    ]);
  });

  it('tells a missing file from one that cannot be read', async () => {
    await expect(loadConfig(join(folder(), 'none.yaml'))).rejects.toMatchObject({
      code: 'CONFIG_NOT_FOUND',
    });
    mkdirSync(join(folder(), 'config.yaml'));
    await expect(loadConfig(join(folder(), 'config.yaml'))).rejects.toMatchObject({
      code: 'CONFIG_UNREADABLE',
      message: expect.stringContaining('it is a folder'),
    });
  });

  it('loads 1,500 accessories', async () => {
    const entries = Array.from(
      { length: 1500 },
      (_, index) => `- { id: a${index}, name: Ceiling, services: [Switch] }`,
    );
    expect((await configOf(`accessories:\n${entries.join('\n')}`)).accessories).toHaveLength(1500);
  });
});
