import { describe, expect, it } from 'vitest';
import { mistakesOf, withServices } from '../config/files.js';
import { device, UNKNOWN, wait } from './bench.js';

describe('a colour as one value', () => {
  const lamp = (form, more = '') =>
    device(
      'Lightbulb',
      `{ Hue: { mqtt: { color: ${form}, get: color, set: color/set } }, ${more} }`,
    );
  const shown = (it) => it.shows('On', 'Hue', 'Saturation', 'Brightness');

  it.for([
    ['rgb', '0,102,0'],
    ['hex', '006600'],
    ['hsb', '120,100,40'],
  ])('is one message as %s, and is read back', async ([form, text]) => {
    const it = await lamp(form);
    await it.write({ On: true, Hue: 120, Saturation: 100, Brightness: 40 });
    expect(it.sent()).toEqual([`color/set ${text}`]);
    await it.restart();
    expect(shown(it)).toEqual([UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN]);
    it.say('color', text);
    expect(shown(it)).toEqual([true, 120, 100, 40]);
  });

  it('is black for off, and keeps its colour for on', async () => {
    const it = await lamp('hex');
    it.say('color', '#000066');
    await it.write({ On: false });
    it.say('color', '000000');
    await wait(2);
    expect(shown(it)).toEqual([false, 240, 100, 40]);
    await it.write({ On: true });
    expect(it.sent()).toEqual(['color/set 000000', 'color/set 000066']);
  });

  it('is at full level beside a brightness of its own', async () => {
    const it = await lamp('rgb', 'On: { mqtt: { set: on } }, Brightness: { mqtt: { set: level } }');
    await it.write({ Hue: 0, Saturation: 100, Brightness: 10 });
    expect(it.sent()).toEqual(['color/set 255,0,0', 'level 10']);
  });

  it('does not move the picker when a dim one comes back coarse', async () => {
    const it = await lamp('rgb');
    await it.write({ On: true, Hue: 37, Saturation: 63, Brightness: 2 });
    const [, text] = it.sent()[0].split(' ');
    for (const seconds of [0, 60]) {
      await wait(seconds);
      it.say('color', text);
    }
    expect(shown(it)).toEqual([true, 37, 63, 2]);
  });
});

describe('MQTT', () => {
  it('hears several topics, and reads other words than it writes', async () => {
    const it = await device(
      'Switch',
      'On: { mqtt: [{ get: [a, b/#], map: { up: true, down: false } }, { set: c, map: { 1: true, 0: false } }] }',
    );
    it.say('b/x/y', 'up');
    expect(it.shows('On')).toEqual([true]);
    it.say('a', 'down');
    expect(it.shows('On')).toEqual([false]);
    await it.write({ On: true });
    expect(it.sent()).toEqual(['c 1']);
  });

  it('asks once on each connection, and when the device comes back', async () => {
    const ask = 'ask: { topic: lamp/get, payload: { state: "" } }';
    const it = await device(
      'Lightbulb',
      `{ On: { mqtt: { get: on, ${ask} } }, Brightness: { mqtt: { get: level, ${ask} } } }`,
      {
        accessory: { availability: { mqtt: 'status' } },
      },
    );
    for (const isUp of [false, true]) it.setConnected(isUp);
    for (const word of ['offline', 'online', 'online']) it.say('status', word);
    expect(it.sent()).toEqual(Array(3).fill('lamp/get {"state":""}'));
  });

  it('merges the objects of one request', async () => {
    const entry = (payload) => `{ mqtt: { set: lamp, merge: true, payload: ${payload} } }`;
    const it = await device(
      'Lightbulb',
      `
      On: ${entry('{ on: "{value}" }')}
      Hue: ${entry('{ color: { h: "{value}" } }')}
      Saturation: ${entry('{ color: { s: "{value}" } }')}`,
    );
    await it.write({ On: true, Hue: 30, Saturation: 80 });
    expect(it.sent()).toEqual(['lamp {"on":true,"color":{"h":30,"s":80}}']);
  });

  it.for([
    ['all', [UNKNOWN, UNKNOWN, true, UNKNOWN]],
    ['any', [UNKNOWN, true, true, true]],
    ['latest', [UNKNOWN, true, true, UNKNOWN]],
  ])('is available when %s of its topics say so', async ([mode, expected]) => {
    const availability = { mqtt: ['a', 'b'], mode, initially: 'offline' };
    const it = await device('Switch', 'On: { value: true, mqtt: { set: on } }', {
      accessory: { availability },
    });
    const shown = it.shows('On');
    for (const [topic, word] of [
      ['a', 'online'],
      ['b', 'online'],
      ['a', 'offline'],
    ]) {
      it.say(topic, word);
      shown.push(...it.shows('On'));
    }
    expect(shown).toEqual(expected);
  });

  it('presses a button when its count moves on, but not at the first count or a restart', async () => {
    const it = await device(
      'StatelessProgrammableSwitch',
      'ProgrammableSwitchEvent: { mqtt: { get: input, counter: count, field: event, map: { S: 0, L: 2 } } }',
    );
    const say = (count, event) => it.say('input', JSON.stringify({ count, event }));
    say(7, 'S');
    await it.reload();
    const presses = [];
    it.find('ProgrammableSwitchEvent').onChange(({ value }) => presses.push(value));
    for (const [count, event] of [
      [8, 'L'],
      [8, 'L'],
      [0, 'S'],
      [1, 'S'],
    ])
      say(count, event);
    expect(presses).toEqual([2, 0]);
  });

  it('keeps a count for each topic of a wildcard', async () => {
    const it = await device(
      'Doorbell',
      'ProgrammableSwitchEvent: { mqtt: { get: bell/+, counter: true } }',
    );
    let presses = 0;
    it.find('ProgrammableSwitchEvent').onChange(() => presses++);
    for (const message of ['a 7', 'b 3', 'a 7', 'b 4']) it.say(...`bell/${message}`.split(' '));
    expect(presses).toBe(1);
  });
});

it.for([
  ['Switch', 'On: { follows: 1s }', 'no target to follow'],
  ['Switch', 'On: { pulse: 1s }', 'use resetAfter'],
  ['Switch', 'On: { expireAfter: 1s }', 'none can expire'],
  ['Switch', 'On: { mqtt: { get: a, counter: true } }', 'no button'],
  ['Switch', 'On: { mqtt: [] }', 'list is empty'],
  ['Switch', 'On: { mqtt: { get: a/#/b } }', 'whole level'],
  ['Lightbulb', 'On: { mqtt: { set: a, color: rgb } }', 'to Hue'],
  ['Doorbell', 'ProgrammableSwitchEvent: { resetAfter: 1s }', 'no state to reset'],
  ['GarageDoorOpener', 'TargetDoorState: { pulse: true, mqtt: { set: a } }', 'travel time'],
  ['WindowCovering', 'PositionState: { mqtt: { set: a } }', 'timed blind'],
  [
    'WindowCovering',
    'CurrentPosition: { travelTime: 9s }, PositionState: { mqtt: { set: a, map: { U: 1, D: 0 } } }',
    'stops the motor',
  ],
  ['Switch', 'On: { mqtt: { set: a, resetAfter: 1s } }', 'belongs on the characteristic'],
])('refuses on a %s: %s', async ([type, entry, message]) => {
  const service = `{ type: ${type}, characteristics: { ${entry} } }`;
  const mistakes = await mistakesOf(`${withServices(service)}mqtt: { url: "mqtt://h" }\n`);
  expect(mistakes).toEqual([expect.stringContaining(message)]);
});
