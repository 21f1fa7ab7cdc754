// The codec's keys, from the config's text to the values that come and go.
import { describe, expect, it } from 'vitest';
import { createCodec } from '../../src/codec/codec.js';
import { Payload } from '../../src/codec/payload.js';
import { createReader } from '../../src/codec/reader.js';
import { buildAccessory } from '../../src/config/build-accessory.js';
import { checkText } from '../../src/config/index.js';

const SERVICES = {
  On: 'Switch',
  Brightness: 'Lightbulb',
  ColorTemperature: 'Lightbulb',
  TargetPosition: 'WindowCovering',
  CurrentTemperature: 'Thermostat',
  TargetTemperature: 'Thermostat',
  OccupancyDetected: 'OccupancySensor',
  SetDuration: 'Valve',
};

const textOf = (name, entry) =>
  `mqtt: { url: "mqtt://127.0.0.1" }\naccessories:\n- id: a\n  services:\n  - type: ${SERVICES[name]}\n    characteristics:\n      ${name}: { ${entry} }`;

async function configured(name, keys) {
  const { config, mistakes } = await checkText(textOf(name, `mqtt: { ${keys} }`), 'config.yaml');
  expect(mistakes).toEqual([]);
  const { services } = await buildAccessory(config.accessories[0]);
  const [{ config: entry, characteristic }] = services[0].characteristics;
  return [[entry.mqtt].flat()[0], characteristic];
}

const XML =
  '<?xml version="1.0"?><s:state xmlns:s="x"><relay on="0"/><relay on="1"/><probe id="hall"><t> 21.5 </t></probe><probe><id>loft</id><t><![CDATA[9]]></t></probe></s:state>';
const power = 'template: "{{ value_json.ENERGY.Power | float > 5 }}"';

it.for([
  ['OccupancyDetected', power, '{"ENERGY":{"Power":7}}', { value: 1 }],
  ['OccupancyDetected', power, '{"ENERGY":{"Power":0}}', { value: 0 }],
  ['OccupancyDetected', power, '{"Time":1}', { isLeftOut: true }],
  [
    'On',
    'field: a, template: ["{{ value_json.b }}", "{{ value | int > 1 }}"]',
    '{"a":{"b":2}}',
    { value: true },
  ],
  ['On', 'template: "{{ value_json.a }}"', '{"a":null}', { unknown: true }],
  ['On', 'template: "{{ value | float }}", map: { 255: true }', '255', { value: true }],
  ['CurrentTemperature', 'deviceUnit: fahrenheit', '68', { value: 20 }],
  ['CurrentTemperature', "deviceUnit: °F, regex: 'T=(-?[\\d.]+)'", '<b>T=-40</b>', { value: -40 }],
  ['CurrentTemperature', "regex: '\\d+'", 'none', { isLeftOut: true }],
  ['CurrentTemperature', 'xml: /state/probe/t', XML, { value: 21.5 }],
  ['CurrentTemperature', 'xml: "//probe[id=\'loft\']/t/text()"', XML, { value: 9 }],
  ['CurrentTemperature', 'xml: "probe[@id=\'hall\']/t"', XML, { value: 21.5 }],
  ['On', 'xml: "//relay[2]/@on"', XML, { value: true }],
  ['On', 'xml: //relay/@constructor', XML, { isLeftOut: true }],
  ['On', 'xml: a', '<!DOCTYPE a [<!ENTITY e "1">]><a>&e;</a>', { fault: /"&e;"/ }],
  ['On', 'xml: a', '<a>1', { fault: /not well-formed/ }],
  ['CurrentTemperature', 'qos: 0', '<html>Starting…</html>', { fault: /makes no sense/ }],
  ['CurrentTemperature', 'template: "{{ value | float }}"', '<html>', { fault: /not a number/ }],
  ['CurrentTemperature', 'deviceUnit: kelvin', '', { fault: /makes no sense/ }],
  ['ColorTemperature', 'deviceUnit: kelvin', '4000', { value: 250 }],
  ['ColorTemperature', 'deviceUnit: kelvin', '0', { fault: /makes no sense/ }],
])('reads %s { %s }', async ([name, keys, sent, reading]) => {
  const read = createReader(...(await configured(name, `get: a, ${keys}`)));
  const expected = reading.fault ? { fault: expect.stringMatching(reading.fault) } : reading;
  expect(read(new Payload(sent))).toMatchObject(expected);
});

it('says nothing for a template whose result is empty', async () => {
  const read = createReader(...(await configured('On', 'get: a, template: "{{ value_json.a }}"')));
  expect(read(new Payload('{}'))).toBeUndefined();
});

it.for([
  ['On', 'map: { ON: true, OFF: false, 1: true, 0: false }', [true, false], ['ON', 'OFF']],
  ['On', 'map: { 1: true, 0: false, ON: true }', [true], [1]],
  ['TargetPosition', 'map: { UP: 100, DOWN: 0 }', [1, 10, 40, 60], ['DOWN', 'DOWN', 'DOWN', 'UP']],
  ['TargetPosition', 'map: { UP: 100, MY: 50, DOWN: 0 }', [10, 30], ['DOWN', 'MY']],
  ['Brightness', 'map: { UP: 100, DOWN: 0 }', [40], ['DOWN']],
  ['TargetTemperature', 'deviceUnit: fahrenheit', [20, 21.1], [68, 70]],
  ['ColorTemperature', 'deviceUnit: kelvin', [370], [2703]],
  ['SetDuration', 'deviceUnit: minutes', [300], [5]],
  [
    'Brightness',
    'scale: [0, 10], setTemplate: "{{ value + 1 if value }}"',
    [50, 0],
    [6, undefined],
  ],
])('writes %s { %s }', async ([name, keys, values, sent]) => {
  const codec = createCodec(...(await configured(name, `set: a, ${keys}`)));
  expect(values.map((value) => codec.toDevice(value))).toEqual(sent);
});

it('keeps the order of a map in JSON', async () => {
  const text = `{"accessories": [{"id": "a", "services": [{"type": "Switch", "characteristics":
    {"On": {"command": {"set": ["x"], "map": {"ON": true, "1": true}}}}}]}]}`;
  const { config } = await checkText(text, 'config.json');
  const [entry] = [config.accessories[0].services[0].characteristics[0].command].flat();
  expect(entry.mapOrder).toEqual(['ON', '1']);
});

describe('check', () => {
  const said = (list) => list.map(({ message, suggestion }) => `${message} ${suggestion}`);
  const check = (name, entry, strict) => checkText(textOf(name, entry), 'config.yaml', { strict });

  it.for([
    ['Brightness', 'http: { set: "http://a/?level={vaule}" }', /^\{vaule\} is not a placeholder/],
    ['Brightness', 'http: { set: "http://a/?level=%s" }', /^%s .*Write \{value\}/],
    [
      'Brightness',
      'http: { set: { url: "http://a", body: { level: "{dimness}" } } }',
      /\{dimness\}/,
    ],
    ['Brightness', 'http: { set: { url: "http://a", body: { level: {vaule} } } }', /\{vaule\}/],
    [
      'Brightness',
      'http: { set: { url: "http://a", headers: { Level: "{level}" } } }',
      /\{level\}/,
    ],
    ['Brightness', 'mqtt: { set: a, payload: "level {amount}" }', /\{amount\}/],
    ['Brightness', `mqtt: { set: a, payload: "{{ {'a': value} | to_json }}" }`, /setTemplate/],
    ['Brightness', 'mqtt: { set: "a/{Value}" }', /\{Value\}/],
    ['Brightness', 'mqtt: { set: a, payload: "{{ value }}" }', /^\{\{ value \}\} .*setTemplate/],
    ['Brightness', 'mqtt: { set: a, payload: \'{"a":{{value}}}\' }', /^\{\{value\}\}/],
    ['Brightness', `mqtt: { set: a, payload: "$${'{value}'}" }`, /^\$\{value\}/],
    ['Brightness', 'command: { set: [dim, "--to={vlaue}"] }', /\{vlaue\}/],
    ['Brightness', 'command: { set: [dim, "{level}"] }', /\{level\}/],
    ['Brightness', 'mqtt: { get: a, field: "{{ value_json.a.b }}" }', /Write field: a\.b/],
    ['Brightness', 'http: { get: "http://a", interval: 5000 }', /83 minutes. Write 5000ms/],
    ['CurrentTemperature', 'mqtt: { get: a, scale: [32, 212] }', /-270 °C.*deviceUnit: fahrenheit/],
    ['CurrentTemperature', 'minValue: -50, mqtt: { get: a, scale: [32, 212] }', /deviceUnit/],
    ['CurrentTemperature', 'unit: fahrenheit, mqtt: { get: a }', /deviceUnit: fahrenheit/],
    ['TargetTemperature', 'unit: °F', /deviceUnit: fahrenheit/],
  ])('fails %s { %s }, of which start only warns', async ([name, entry, cause]) => {
    expect(said((await check(name, entry, true)).mistakes)).toEqual([expect.stringMatching(cause)]);
    const { config, warnings } = await check(name, entry, false);
    expect(config).toBeDefined();
    expect(said(warnings)).toEqual([expect.stringMatching(cause)]);
  });

  it.for([
    ['Brightness', 'mqtt: { set: a, payload: \'{"light":{"level":{value}},"options":{}}\' }'],
    ['Brightness', 'http: { set: "http://a/%d0%b0?x=%de&l={value}", interval: 3600 }'],
    ['Brightness', `command: { set: [sh, -c, "echo $${'{HOME}'} {value} | awk '{print}'"] }`],
    ['CurrentTemperature', 'minValue: 0, maxValue: 100, mqtt: { get: a, scale: [32, 212] }'],
    ['CurrentTemperature', 'unit: °C'],
  ])('passes %s { %s }', async ([name, entry]) => {
    expect(await check(name, entry, true)).toMatchObject({ mistakes: [], warnings: [] });
  });

  it.for([
    ['On', 'template: "{{ value | flaot }}"', /did you mean float/],
    ['On', 'template: value_json.on', /between \{\{ and \}\}/],
    ['On', 'regex: "(a"', /missing closing \)/],
    ['On', 'xml: "a[["', /Write it like/],
    ['On', 'field: a, regex: b', /cannot be combined/],
    ['On', 'setTemplate: x', /no set/],
    ['Brightness', 'deviceUnit: fahrenheit', /cannot be converted/],
  ])('refuses %s { %s }', async ([name, keys, cause]) => {
    const { mistakes } = await check(name, `mqtt: { get: a, ${keys} }`, false);
    expect(said(mistakes)).toEqual([expect.stringMatching(cause)]);
  });
});
