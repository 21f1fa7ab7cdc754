import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfig } from '../../src/config/index.js';
import { errorOf, folder, mistakesOf, save, withServices } from './files.js';

const lamp = (characteristics: string) =>
  withServices(`{ type: Lightbulb, characteristics: { ${characteristics} } }`);
const UUID = '7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001';

describe('mistakes', () => {
  it('are all told at once, in the order of the file', async () => {
    const { code, mistakes } = await errorOf(
      [
        'prot: 51826',
        'accessories:',
        '  - id: a',
        '    standalone: maybe',
        '    services:',
        '      - type: light',
        '      - type: Lightbulb',
        '        linked: [nope]',
        '        characteristics:',
        '          Brightness: 140',
        '  - { id: a, services: [Switch] }',
      ].join('\n'),
    );
    expect(code).toBe('CONFIG_INVALID');
    expect(mistakes.map(({ line, column, path }) => [line, column, path])).toEqual([
      [1, 1, 'prot'],
      [4, 17, 'accessories[0].standalone'],
      [6, 15, 'accessories[0].services[0].type'],
      [8, 18, 'accessories[0].services[1].linked[0]'],
      [10, 23, 'accessories[0].services[1].characteristics.Brightness.value'],
      [11, 11, 'accessories[1].id'],
    ]);
  });

  it('are shown with their line and a fix', async () => {
    const { message } = await errorOf(
      '{\n  "accessories": [],\n  "setup_code": "031-45-154",\n  "prot": 1\n}',
    );
    const file = join(folder(), 'config.yaml');
    expect(message).toBe(`${file}:3:3: setup_code: Unknown key "setup_code".
  3 |   "setup_code": ***,
    |   ^
  Did you mean setupCode?

${file}:4:3: prot: Unknown key "prot".
  4 |   "prot": 1
    |   ^
  Did you mean port?`);
  });

  it('keep their column on a line that was repaired', async () => {
    expect(await mistakesOf('\u200b\u200baccessories: [{ id: “a”, services: [Swich] }]')).toEqual([
      expect.stringMatching(/^1:39 .*Did you mean Switch/),
    ]);
  });

  it('cannot act on a terminal', async () => {
    const { message } = await errorOf('accessories: []\n"\\e[2J\\u202e": 1');
    expect(message).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  });

  it.each([
    ['', /empty/],
    ['# only a comment\n', /empty/],
    ['---\n', /empty/],
    ['{}', /no "accessories"/],
    ['name: Home\nport: 518', /no "accessories".*partly written/],
    ['name: Home\naccessories:\n', /^2:1 Expected a list, found nothing/],
    ['accessories:\n  - id: a\n    name: De', /^2:5 This accessory has no services/],
    ['- id: a', /found a list/],
    [
      '{"bridge": {"username": "0E:11:22:33:44:55"}, "accessories": []}',
      /Homebridge.*import homebridge/,
    ],
    ['bridge:\n  - name: Home\naccessories: []', /^1:1 .*at the top level/],
    ['setupCode: 111-11-111\naccessories: []', /^1:12 iOS refuses/],
    ['setupCode: 3145154\naccessories: []', /eight digits.*began with 0/],
    ['deviceId: 0E:11:22:33:44:55:66:77\naccessories: []', /six pairs.*generated/],
    ['port: 51.000\naccessories: []', /whole number.*no unit or separator/],
    [
      'port: 8581\nweb:\naccessories: []',
      /^2:1 The port 8581 is used twice. The first is port, on line 1/,
    ],
    ['mqtt: [a]\naccessories: []', /group of keys, found a list/],
    ['mqtt: { url: "localhost:1883" }\naccessories: []', /Start with mqtt:/],
    ['mqtt: {}\naccessories: []', /^1:1 The key "url" is missing/],
    ['zigbee2mqtt:', /^1:1 This needs an MQTT broker/],
    ['plugins: [{ id: a, module: x }, { id: a, module: y }]', /id "a" is used twice/],
    [
      'accessories:\n- { id: a, services: [Switch] }\n- { id: a, services: [Fan] }',
      /^3:9 .*The first is accessories\[0\].id, on line 2/,
    ],
    [
      'accessories:\n- { id: a, aid: 5, services: [Switch] }\n- { id: b, aid: 5, services: [Fan] }',
      /aid "?5"? is used twice/,
    ],
    [
      'accessories: [{ id: a, category: televison, services: [Switch] }]',
      /Did you mean Television/,
    ],
    ['accessories: [{ id: a, standalone: true, bridge: 2, services: [Switch] }]', /standalone/],
    ['accessories: [{ id: a, television: { inputs: [x, x] } }]', /id "x" is used twice/],
    [
      'accessories: [{ id: a, television: { inputs: [hdmi1], characteristics: { ActiveIdentifier: hdmi } } }]',
      /Did you mean hdmi1/,
    ],
    ['accessories: [{ id: a, television: true, services: [Speaker] }]', /second Speaker/],
    [withServices('Switch', 'Switch'), /^5:9 .*second Switch without an id.*on line 4/],
    [withServices('ProtocolInformation'), /by itself/],
    [withServices('{ type: AccessoryInformation, iid: 2 }'), /takes no iid/],
    [withServices('Bed'), /no service "Bed"/],
    [withServices(UUID), /no characteristics/],
    [
      withServices('{ type: Fan, primary: true }', '{ type: Switch, primary: true }'),
      /one service can be primary/,
    ],
    [
      withServices('{ type: Fan, iid: 9, characteristics: { On: { iid: 9 } } }'),
      /iid 9 is used twice/,
    ],
    [withServices('{ type: Fan, linked: batery }', 'Battery'), /Did you mean Battery/],
    [
      withServices(
        '{ type: Fan, linked: x }',
        '{ type: Switch, id: x }',
        '{ type: Outlet, id: x }',
      ),
      /Switch\/x or Outlet\/x/,
    ],
    [withServices('{ type: Switch, adaptiveLighting: true }'), /Only a Lightbulb/],
    [
      withServices(...Array.from({ length: 100 }, (_, id) => `{ type: Switch, id: ${id} }`)),
      /holds 100 services/,
    ],
    [
      withServices('{ type: LockMechanism, characteristics: { LockTargetState: secure } }'),
      /Unsecured \(0\), Secured \(1\).*Did you mean Secured/,
    ],
    [
      withServices(
        '{ type: MotionSensor, characteristics: { MotionDetected: { command: { set: [x] } } } }',
      ),
      /cannot be written/,
    ],
    [lamp('Brightnes: 1'), /Did you mean Brightness/],
    [lamp('Brightness: 101'), /from 0 up to 100, not 101/],
    [lamp('Brightness: 40.5'), /whole number/],
    [lamp('Brightness: on'), /not "on"/],
    [lamp('Hue: "21,5"'), /point for decimals/],
    [lamp('Hue: { value: 21,5 }'), /A comma ends a value/],
    [lamp('On: 2'), /true or false/],
    [lamp('On: true, on: false'), /On a second time/],
    [lamp('Hue: { minValue: 50, maxValue: 10 }'), /minValue 50 is above maxValue 10/],
    [lamp('Hue: { minValue: 50, value: 10 }'), /from 50/],
    [lamp('On: { maxLen: 5 }'), /only to strings/],
    [lamp('On: { format: float }'), /cannot change/],
    [lamp(`Power: { uuid: ${UUID} }`), /needs a format/],
    [lamp('Power: { uuid: 7A1F0C52-3B0E, format: float }'), /not a UUID/],
    [lamp(`On: { uuid: ${UUID}, format: float }`), /of its own/],
    [lamp('On: { mqtt: { get: a } }'), /needs an MQTT broker/],
    [lamp('On: { http: { webhook: a } }'), /webhooks/],
    [
      lamp('On: { http: { get: "http://a" }, command: { get: [a] } }'),
      /already has the source http/,
    ],
    [lamp('On: { http: { set: { url: "http://a", body: { on: {value} } } } }'), /not in quotes/],
    [lamp('On: { command: { get: cat /tmp/x } }'), /No shell/],
    [lamp('On: { command: { get: [a], scale: [0, 255] } }'), /cannot be scaled/],
    [lamp('On: { command: { get: [a], map: { A: sometimes } } }'), /true or false/],
    [lamp('On: { command: { get: [a], interval: 1h30 } }'), /duration/],
  ])('%# is told once: %j', async (text, pattern) => {
    expect(await mistakesOf(text)).toEqual([expect.stringMatching(pattern)]);
  });

  it.each([
    ['name: A\nname: B\naccessories: []', /^2:1 .*given twice. The first is on line 1/],
    ['{"name": "A",\n"name": "B", "accessories": []}', /^2:1 .*given twice/],
    ['accessories:\n  - id: a\n    services: [Fan]\n    id: b', /^4:5 .*its own "- "/],
    ['accessories: []\n---\nname: B', /^3:1 A second YAML document/],
    ['name:Home\naccessories: []', /^1:5 No space follows the colon/],
    ['accessories: []\nweb: { port:80 }', /^2:8 No space follows "port:"/],
    ['name: Home: Upstairs\naccessories: []', /^1:11 .*second colon/],
    ['name: "Home\naccessories: []', /^1:7 This quote is not closed/],
    ["name: 'Tom's'\naccessories: []", /^1:12 .*after its closing quote/],
    ['name: @home\naccessories: []', /^1:7 .*cannot begin/],
    ['name: *home\naccessories: []', /^1:7 .*begins with \*/],
    ['name: !secret home\naccessories: []', /^1:7 .*env: NAME/],
    ['name: "C:\\dir"\naccessories: []', /backslash/],
    ['name: Home\n  - id: a\naccessories: []', /^2:3 /],
    ['name: Home\n  - Switch\naccessories: []', /^2:3 .*more of the text/],
    ['// mine\nname: Home\naccessories: []', /^1:1 .*Start it with #/],
    ['Here is your config\n\nname: Home\naccessories: []', /^1:1 This line has no colon/],
    ['[bridge]\nname = "Home"', /TOML/],
    ['accessories:\n  -id: a\n   name: A', /^2:3 No space follows the "-"/],
    ['accessories:\n  - id: a\n   name: A', /^3:4 The indentation/],
    ['web: { port: 80\naccessories: []', /^1:6 This \{ is not closed/],
    ['{"name": "A"\n "accessories": []}', /^2:2 A comma is missing/],
    ['{"name": "A", "accessories": [{"id": "a', /ends before its brackets are closed/],
    ['{"name": "A", "accessories": []}}', /goes on after/],
    ['{"name": Home, "accessories": []}', /^1:10 .*double quotes/],
    [`{"accessories": ${'['.repeat(5000)}${']'.repeat(5000)}}`, /nested/],
  ])('%# has its cause named: %j', async (text, pattern) => {
    expect((await mistakesOf(text))[0]).toMatch(pattern);
  });

  it('refuses aliases that stand for more than memory holds', async () => {
    const levels = Array.from({ length: 12 }, (_, at) => `&a${at + 1} [${`*a${at}, `.repeat(9)}]`);
    const text = `plugins:\n- { id: a, module: b, options: [&a0 x, ${levels.join(', ')}] }`;
    expect(await mistakesOf(text)).toEqual([expect.stringContaining('aliases stand for more')]);
  });
});

it.each(['plugins: [{ id: a, module: ./gone.mjs }]'])(
  'fails a missing file in check alone: %s',
  async (text) => {
    const file = save(text);
    const missing = [{ line: 1, message: expect.stringMatching(/gone\.\w+ does not exist/) }];
    await expect(loadConfig(file, { strict: true })).rejects.toMatchObject({ mistakes: missing });
    expect((await loadConfig(file)).warnings).toMatchObject(missing);
    save('', /gone\.\w+/.exec(text)?.[0]);
    expect((await loadConfig(file, { strict: true })).warnings).toEqual([]);
  },
);
