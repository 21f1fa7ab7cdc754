import { describe, expect, it } from 'vitest';
import { startEntity, UNKNOWN, wait } from './site.js';

const topics = { stat_t: 'state', cmd_t: 'set' };

describe('a sensor', () => {
  it.each([
    ['binary_sensor', { dev_cla: 'door' }, 'ON', { ContactSensorState: 1 }],
    ['binary_sensor', { dev_cla: 'gas' }, 'OFF', { CarbonMonoxideDetected: 0 }],
    [
      'binary_sensor',
      { dev_cla: 'window', pl_on: false, pl_off: true, val_tpl: '{{ value_json.contact }}' },
      '{"contact":false}',
      { ContactSensorState: 1 },
    ],
    ['sensor', { unit_of_meas: '°F' }, '-4', { CurrentTemperature: -20 }],
    ['sensor', { dev_cla: 'humidity', unit_of_meas: '%' }, '55', { CurrentRelativeHumidity: 55 }],
    ['sensor', { unit_of_meas: 'lx' }, '0', { CurrentAmbientLightLevel: 0.0001 }],
    [
      'sensor',
      { dev_cla: 'carbon_dioxide' },
      '1001',
      { CarbonDioxideDetected: 1, CarbonDioxideLevel: 1001 },
    ],
    ['sensor', { dev_cla: 'carbon_monoxide' }, '25', { CarbonMonoxideDetected: 0 }],
    ['sensor', { dev_cla: 'pm25' }, '35.5', { AirQuality: 3 }],
  ])(
    '%$: is unknown, then read, and unknown again for None',
    async (component, keys, payload, expected) => {
      const { say, shows, warnings } = await startEntity(component, { stat_t: 'state', ...keys });
      const names = Object.keys(expected);
      expect(shows(names[0])).toEqual([UNKNOWN]);
      for (const text of [payload, '', 'nonsense']) say('state', text);
      expect([shows(...names), warnings]).toEqual([Object.values(expected), []]);
      say('state', keys.val_tpl ? '{"contact":null}' : 'None');
      expect(shows(names[0])).toEqual([UNKNOWN]);
    },
  );

  it.each([
    ['binary_sensor', { dev_cla: 'plug' }],
    ['sensor', { dev_cla: 'temperature', ent_cat: 'diagnostic' }],
    ['sensor', { dev_cla: 'temperature', en: false }],
    ['sensor', { dev_cla: 'battery' }],
    ['select', {}],
  ])('%$: stays out, with no warning', async (component, keys) => {
    const { services, warnings } = await startEntity(component, { ...topics, ...keys });
    expect([services, warnings]).toEqual([[], []]);
  });

  it('goes off after its delay, and expires', async () => {
    const keys = { stat_t: '+/motion', dev_cla: 'motion', off_dly: 10, exp_aft: 60 };
    const { say, shows } = await startEntity('binary_sensor', keys);
    expect(shows('MotionDetected')).toEqual([UNKNOWN]);
    say('hall/motion', 'ON');
    const seen = shows('MotionDetected');
    for (const seconds of [10, 50])
      seen.push(...(await wait(seconds).then(() => shows('MotionDetected'))));
    expect(seen).toEqual([true, false, UNKNOWN]);
  });
});

describe('a switch', () => {
  it('has words of its own for each direction', async () => {
    const keys = {
      '~': 'plug',
      stat_t: '~/is',
      cmd_t: '~/do',
      pl_on: 1,
      pl_off: 0,
      stat_on: 'yes',
    };
    const { say, shows, write } = await startEntity('switch', {
      ...keys,
      cmd_tpl: '{"v":{{value}}}',
    });
    say('plug/is', 'yes');
    expect(shows('On')).toEqual([true]);
    expect(await write({ On: false })).toEqual(['plug/do {"v":0}']);
  });

  it('is optimistic without a state, and may toggle', async () => {
    const { shows, write } = await startEntity('switch', { cmd_t: 'set', pl_on: 'T', pl_off: 'T' });
    expect([await write({ On: false }), await write({ On: true })]).toEqual([['set T'], ['set T']]);
    expect(shows('On')).toEqual([true]);
  });

  it.each([
    ['button', 'PRESS'],
    ['scene', 'ON'],
  ])('is made of a %s, and goes off in silence', async (component, word) => {
    const { shows, write, sent } = await startEntity(component, { cmd_t: 'set' });
    expect(await write({ On: true })).toEqual([`set ${word}`]);
    await wait(10);
    expect([shows('On'), sent()]).toEqual([[false], []]);
  });

  it.each([
    ['light', { On: true }, ['set ON']],
    ['valve', { Active: 1 }, ['set ON']],
    ['garageDoor', { TargetDoorState: 1 }, []],
  ])('can be a %s', async (type, values, expected) => {
    const { write, warnings } = await startEntity('switch', topics, { type });
    expect([await write(values), warnings]).toEqual([expected, []]);
  });

  it('is pulsed as a garage door', async () => {
    const { write, sent, shows } = await startEntity('switch', topics, { type: 'garageDoor' });
    expect([await write({ TargetDoorState: 0 }), sent()]).toEqual([['set ON'], ['set OFF']]);
    await wait(15);
    expect(shows('CurrentDoorState')).toEqual([0]);
  });
});

describe('a light', () => {
  const basic = {
    ...topics,
    bri_cmd_t: 'level',
    bri_stat_t: 'level/is',
    hs_cmd_t: 'hs',
    hs_stat_t: 'hs/is',
  };

  it.each([
    ['last', ['level 128', 'hs 30,80', 'set ON'], ['set ON']],
    ['first', ['set ON', 'level 128', 'hs 30,80'], ['set ON']],
    ['brightness', ['level 128', 'hs 30,80'], ['level 128']],
  ])('of the basic schema is turned on %s', async (on_cmd_type, together, alone) => {
    const { write } = await startEntity('light', { ...basic, on_cmd_type });
    expect(await write({ On: true, Brightness: 50, Hue: 30, Saturation: 80 })).toEqual(together);
    expect(await write({ On: true })).toEqual(alone);
    expect(await write({ On: false, Brightness: 20 })).toEqual(['set OFF']);
    expect(await write({ Brightness: 0 })).toEqual(['set OFF']);
  });

  it('of the basic schema reads each topic, in kelvin too, and ignores a level of 0', async () => {
    const white = { clr_temp_cmd_t: 'ct', clr_temp_stat_t: 'ct/is', clr_temp_k: true, min_k: 2500 };
    const { say, shows, write, find } = await startEntity('light', {
      ...basic,
      ...white,
      bri_scl: 99,
    });
    for (const message of ['state ON', 'level/is 33', 'level/is 0', 'hs/is 120.4,50', 'ct/is 4000'])
      say(...message.split(' '));
    expect(shows('On', 'Brightness', 'Hue', 'Saturation', 'ColorTemperature')).toEqual([
      true,
      33,
      120,
      50,
      250,
    ]);
    expect(find('ColorTemperature').props.maxValue).toBe(400);
    expect(await write({ ColorTemperature: 200 })).toEqual(['ct 5000', 'set ON']);
  });

  it('dims by its colour where it has no topic for that', async () => {
    const { say, shows, write } = await startEntity('light', {
      ...topics,
      rgb_cmd_t: 'rgb',
      rgb_stat_t: 'is',
    });
    say('is', '0,0,255');
    expect(shows('Hue', 'Brightness')).toEqual([240, 100]);
    expect(await write({ Brightness: 20 })).toEqual(['rgb 0,0,51', 'set ON']);
  });

  it.each([
    ['hs', { h: 120, s: 100 }, { h: 0, s: 100 }],
    ['xy', { x: 0.3, y: 0.6 }, { x: 0.64, y: 0.33 }],
    ['rgbw', { r: 0, g: 255, b: 0, w: 0 }, { r: 255, g: 0, b: 0, w: 0 }],
  ])('of the JSON schema speaks %s', async (mode, green, red) => {
    const keys = { ...topics, schema: 'json', sup_clrm: [mode, 'color_temp'], bri_scl: 254 };
    const { say, shows, write } = await startEntity('light', keys);
    say('state', { state: 'ON', brightness: 127, color_mode: mode, color: green, color_temp: 400 });
    say('state', { state: 'ON', color: red });
    expect(shows('On', 'Brightness', 'Hue', 'ColorTemperature')).toEqual([true, 50, 120, 153]);
    const command = { state: 'ON', brightness: 254, color: red };
    expect(await write({ Brightness: 100, Hue: 0 })).toEqual([`set ${JSON.stringify(command)}`]);
    expect(await write({ On: false, ColorTemperature: 300 })).toEqual(['set {"state":"OFF"}']);
  });

  it('of the template schema is told only what has changed, in one message', async () => {
    const { say, shows, write } = await startEntity('light', {
      ...topics,
      schema: 'template',
      cmd_on_tpl: 'on,{{ brightness | d }},{{ red | d }}-{{ green | d }},{{ color_temp | d }}',
      cmd_off_tpl: 'off',
      stat_tpl: '{{ value_json.is }}',
      bri_tpl: '{{ value_json.level }}',
      clr_temp_tpl: '{{ value_json.white }}',
      ...Object.fromEntries(
        ['r', 'g', 'b'].map((key) => [`${key}_tpl`, `{{ value_json.${key} }}`]),
      ),
    });
    say('state', { is: 'on', level: 51, r: 0, g: 255, b: 0 });
    expect(shows('On', 'Brightness', 'Hue')).toEqual([true, 20, 120]);
    expect(await write({ On: true })).toEqual(['set on,,-,']);
    expect(await write({ Hue: 0, Saturation: 100 })).toEqual(['set on,,255-0,']);
    expect(await write({ On: true, Brightness: 100, Hue: 60 })).toEqual(['set on,255,255-255,']);
    expect(await write({ ColorTemperature: 300 })).toEqual(['set on,,-,300']);
    expect(await write({ On: false })).toEqual(['set off']);
  });
});

describe('a cover', () => {
  const MOTION = ['CurrentPosition', 'TargetPosition', 'PositionState'];

  it('goes to a position on its own scale, and stops where it says', async () => {
    const keys = { ...topics, pos_t: 'at', set_pos_t: 'to', pos_open: 0, pos_clsd: 200 };
    const { say, shows, write } = await startEntity('cover', {
      ...keys,
      set_pos_tpl: '{{position}}/{{value}}',
    });
    say('at', '200');
    expect(await write({ TargetPosition: 75 })).toEqual(['to 75/50']);
    say('state', 'opening');
    say('at', '150');
    await wait(10);
    expect(shows(...MOTION)).toEqual([25, 75, 1]);
    say('state', 'stopped');
    expect(shows(...MOTION)).toEqual([25, 25, 2]);
    expect(await write({ HoldPosition: true })).toEqual(['set STOP']);
  });

  it('without a position is open or closed, also by hand', async () => {
    const { say, shows, write } = await startEntity('cover', topics);
    say('state', 'closed');
    expect(await write({ TargetPosition: 100 })).toEqual(['set OPEN']);
    const seen = ['open', 'closing', 'closed'].map(
      (word) => say('state', word) ?? shows(...MOTION),
    );
    expect(seen).toEqual([
      [100, 100, 2],
      [100, 0, 0],
      [0, 0, 2],
    ]);
  });

  it('without a state follows its commands, and tilts', async () => {
    const { shows, write } = await startEntity('cover', {
      cmd_t: 'set',
      tilt_cmd_t: 'tilt',
      tilt_max: 180,
    });
    expect(await write({ TargetPosition: 100, TargetHorizontalTiltAngle: 45 })).toEqual([
      'set OPEN',
      'tilt 135',
    ]);
    expect(shows(...MOTION, 'CurrentHorizontalTiltAngle')).toEqual([100, 100, 2, 45]);
  });

  it('is a garage door by its class', async () => {
    const { say, shows, write } = await startEntity('cover', { ...topics, dev_cla: 'garage' });
    say('state', 'closing');
    expect(shows('CurrentDoorState', 'TargetDoorState')).toEqual([3, 1]);
    expect(await write({ TargetDoorState: 0 })).toEqual(['set OPEN']);
  });
});

it.each([
  [{}, ['open', '{"state":"closed"}'], 'set OPEN'],
  [{ pos: true }, ['40', '{"position":0}'], 'set 100'],
])('a valve is read and opened (%$)', async (keys, states, command) => {
  const { say, shows, write } = await startEntity('valve', { ...topics, ...keys });
  expect(states.map((text) => say('state', text) ?? shows('Active', 'InUse'))).toEqual([
    [1, 1],
    [0, 0],
  ]);
  expect(await write({ Active: 1 })).toEqual([command]);
});

describe('a lock and an alarm', () => {
  it('keep their old state while in motion', async () => {
    const { say, shows, write } = await startEntity('lock', topics);
    const states = ['LOCKED', 'UNLOCKING', 'JAMMED'];
    expect(
      states.map((word) => say('state', word) ?? shows('LockCurrentState', 'LockTargetState')),
    ).toEqual([
      [1, 1],
      [1, 0],
      [2, 0],
    ]);
    expect(await write({ LockTargetState: 1 })).toEqual(['set LOCK']);
  });

  it('offer the modes that they have', async () => {
    const { say, shows, write, find } = await startEntity('alarm_control_panel', {
      ...topics,
      sup_feat: ['arm_away'],
    });
    expect(find('SecuritySystemTargetState').props.validValues).toEqual([1, 3]);
    expect(await write({ SecuritySystemTargetState: 1 })).toEqual(['set ARM_AWAY']);
    const names = ['SecuritySystemCurrentState', 'SecuritySystemTargetState'];
    expect(['arming', 'triggered'].map((word) => say('state', word) ?? shows(...names))).toEqual([
      [3, 1],
      [4, 1],
    ]);
  });

  it.each([
    [
      'lock',
      { cod_form: '^\\d{4}$', cmd_tpl: '{{ value }} {{ code }}' },
      { LockTargetState: 0 },
      'UNLOCK',
    ],
    [
      'alarm_control_panel',
      { code: 'REMOTE_CODE', cmd_tpl: '{{ action }} {{ code }}' },
      { SecuritySystemTargetState: 3 },
      'DISARM',
    ],
  ])('that want a code appear only with one: %s', async (component, keys, values, word) => {
    const without = await startEntity(component, { ...topics, ...keys });
    expect([without.services, without.warnings]).toEqual([
      [],
      [expect.stringContaining('wants a code')],
    ]);
    const { write } = await startEntity(component, { ...topics, ...keys }, { code: '0123' });
    expect(await write(values)).toEqual([`set ${word} 0123`]);
  });

  it('stay out where the code is not the one announced', async () => {
    const { services } = await startEntity(
      'alarm_control_panel',
      { ...topics, code: 1234 },
      { code: '1' },
    );
    expect(services).toEqual([]);
  });
});

it('a thermostat has its own modes, range and unit', async () => {
  const { say, shows, write, find } = await startEntity('climate', {
    modes: ['off', 'dry', 'cool', 'auto', 'heat_cool'],
    mode_cmd_t: 'mode',
    mode_stat_t: 'mode/is',
    temp_cmd_t: 'goal',
    temp_stat_t: 'goal/is',
    curr_temp_t: 'now',
    act_t: 'action',
    temp_unit: 'F',
    min_temp: '50',
  });
  for (const message of ['mode/is dry', 'goal/is 68', 'now 77', 'action drying'])
    say(...message.split(' '));
  expect(
    shows(
      'TargetHeatingCoolingState',
      'TargetTemperature',
      'CurrentTemperature',
      'CurrentHeatingCoolingState',
    ),
  ).toEqual([2, 20, 25, 2]);
  expect(find('TargetTemperature').props).toMatchObject({ minValue: 10, maxValue: 35 });
  expect(await write({ TargetHeatingCoolingState: 3, TargetTemperature: 25 })).toEqual([
    'mode heat_cool',
    'goal 77',
  ]);
  expect(await write({ TargetHeatingCoolingState: 2 })).toEqual(['mode cool']);
});

it.each([
  [1, 3, '2'],
  [2, 4, '3'],
])(
  'a fan from step %i to %i is sent its speed rounded up',
  async (spd_rng_min, spd_rng_max, step) => {
    const keys = { ...topics, pct_cmd_t: 'speed', pct_stat_t: 'is', osc_cmd_t: 'swing' };
    const { say, shows, write } = await startEntity('fan', { ...keys, spd_rng_min, spd_rng_max });
    say('is', step);
    expect(shows('RotationSpeed')).toEqual([66]);
    expect(await write({ RotationSpeed: 50, SwingMode: 1 })).toEqual([
      `speed ${step}`,
      'swing oscillate_on',
    ]);
    expect(await write({ Active: 0, RotationSpeed: 0 })).toEqual(['set OFF']);
  },
);

it('a dehumidifier has its threshold', async () => {
  const keys = { ...topics, dev_cla: 'dehumidifier', hum_cmd_t: 'goal', curr_hum_t: 'now' };
  const { say, shows, write } = await startEntity('humidifier', keys);
  say('state', 'ON');
  say('now', '70');
  expect(shows('Active', 'CurrentHumidifierDehumidifierState', 'CurrentRelativeHumidity')).toEqual([
    1, 3, 70,
  ]);
  expect(await write({ RelativeHumidityDehumidifierThreshold: 45 })).toEqual(['goal 45']);
});

it.each([
  [
    'event',
    { stat_t: 't', evt_typ: ['press', 'double_press'] },
    '{"event_type":"double_press"}',
    [1, 1],
  ],
  [
    'event',
    { stat_t: 't', evt_typ: ['short_release', 'long_release'] },
    '{"event_type":"long_release"}',
    [2, 2],
  ],
  [
    'device_automation',
    { t: 't', atype: 'trigger', type: 'action', stype: 'on', pl: 'on' },
    'on',
    [0, 0],
  ],
  ['device_automation', { t: 't', type: 'button_short_press', stype: 'button_1' }, '1', [0, 0, 0]],
])(
  'an %s is a button, which no retained message presses (%$)',
  async (component, keys, payload, expected) => {
    const { say, find } = await startEntity(component, keys);
    const presses = [];
    find('ProgrammableSwitchEvent').onChange(({ value }) => presses.push(value));
    say('t', payload, true);
    for (const text of [payload, 'other', payload]) say('t', text);
    expect(presses).toEqual(expected);
  },
);
