// The three schemas of a light: a topic for each value, one JSON object, or one template.
import {
  type Characteristics,
  type FoundService,
  literal,
  type MqttDescription,
  STAYS_ON,
} from '../../../finder/description.js';
import { through } from '../../../finder/sensors.js';
import { type Entity, ifAny, mapped, needs, via } from '../entity.js';

const WRITES_COLOR = "('Hue' in written or 'Saturation' in written)";

const SCHEMAS = new Map<unknown, (entity: Entity) => Characteristics>([
  ['basic', basicLight],
  ['default', basicLight],
  ['json', jsonLight],
  ['template', templateLight],
]);

export function light(entity: Entity): FoundService[] {
  const describe = SCHEMAS.get(entity.text('schema', 'basic'));
  if (!describe) throw new Error('its schema is not basic, json or template');
  needs(entity.topic('command_topic'), 'command_topic');
  const { On, Brightness, ColorTemperature, Hue } = describe(entity);
  const relay = !Brightness && !ColorTemperature && !Hue;
  // A lamp reports only the values of the mode that it is in, and one unknown would fail its tile.
  const characteristics = {
    On,
    Brightness: Brightness && { value: 100, ...Brightness },
    ColorTemperature: ColorTemperature && { value: ColorTemperature.minValue, ...ColorTemperature },
    Hue: Hue && { value: 0, ...Hue },
    Saturation: Hue && { value: 0 },
  };
  return [{ type: 'Lightbulb', relay, characteristics }];
}

/** A reported 0 is ignored. */
function levelOf(read: MqttDescription | undefined, highest: number): MqttDescription | undefined {
  return read && { ...through(read, '{{ value if value | float > 0 }}'), scale: [0, highest] };
}

/** The range of a light's whites, and the way between its unit and HomeKit's mireds. */
function whitesOf(entity: Entity) {
  const inKelvin = entity.flag('color_temp_kelvin');
  const end = (mireds: string, kelvin: string, usual: number) =>
    Math.round(1e6 / entity.number(kelvin, 1e6 / entity.number(mireds, usual)));
  return {
    range: {
      minValue: end('min_mireds', 'max_kelvin', 153),
      maxValue: end('max_mireds', 'min_kelvin', 500),
    },
    read: (state: MqttDescription | undefined) =>
      state && inKelvin ? through(state, '{{ 1000000 / value | float }}') : state,
    sent: inKelvin ? '(1000000 / ColorTemperature) | round' : 'ColorTemperature',
  };
}

/** In the order of preference. White channels stay dark. */
const BASIC_COLORS: { topic: string; color: string; variables: Record<string, string> }[] = [
  { topic: 'hs', color: 'hs', variables: { sat: 'saturation' } },
  { topic: 'rgb', color: 'rgb', variables: {} },
  { topic: 'rgbw', color: 'rgb', variables: { value: "value ~ ',0'", white: '0' } },
  {
    topic: 'rgbww',
    color: 'rgb',
    variables: { value: "value ~ ',0,0'", cold_white: '0', warm_white: '0' },
  },
  { topic: 'xy', color: 'xy', variables: {} },
];

function basicLight(entity: Entity): Characteristics {
  const [on, off] = [entity.text('payload_on', 'ON'), entity.text('payload_off', 'OFF')];
  const highest = entity.number('brightness_scale', 255);
  const whites = whitesOf(entity);
  const state = (name: string) => entity.state(`${name}_state_topic`, `${name}_value_template`);
  const command = (name: string, variables: Record<string, string>, when = STAYS_ON) =>
    entity.command(`${name}_command_topic`, `${name}_command_template`, { when, variables });
  const level = { value: `[1, ((Brightness or 100) * ${highest} / 100) | round] | max` };
  const setLevel = command('brightness', level);
  const setWhite = command('color_temp', { value: whites.sent });

  /** The entries of the characteristics in `names`: their own message, and the one for on or off. */
  const switching = (names: readonly string[], write?: MqttDescription): MqttDescription[] => {
    const order = entity.text('on_command_type', 'last');
    const isLast = `${STAYS_ON} and written | list | last in ${literal(names)}`;
    const turnOn =
      order === 'brightness' && setLevel
        ? setLevel
        : entity.commandWord(on, order === 'first' ? STAYS_ON : isLast);
    const turnOff = entity.commandWord(off, `not (${STAYS_ON})`);
    const entries = order === 'first' ? [turnOn, write, turnOff] : [write, turnOn, turnOff];
    return [...new Set(entries)].filter((entry) => entry !== undefined);
  };

  const form = BASIC_COLORS.find(({ topic }) => entity.topic(`${topic}_command_topic`));
  // Without a topic of its own, the brightness is in the colour.
  const dimsByColor = form?.color === 'rgb' && !setLevel;
  const parts = ['Hue', 'Saturation', ...(dimsByColor ? ['Brightness'] : [])];
  const colorEntries = form
    ? [state(form.topic) ?? [], switching(parts, command(form.topic, form.variables))].flat()
    : [];
  const template = entity.raw('state_value_template') ? 'state_value_template' : 'value_template';
  const power = mapped(entity.state('state_topic', template), [
    [on, true],
    [off, false],
  ]);
  return {
    On: via(power, switching(['On'])),
    Brightness:
      setLevel && via(levelOf(state('brightness'), highest), switching(['Brightness'], setLevel)),
    ColorTemperature:
      setWhite &&
      ifAny(
        whites.range,
        whites.read(state('color_temp')),
        switching(['ColorTemperature'], setWhite),
      ),
    Hue: ifAny(
      {},
      colorEntries.map((entry) => ({ ...entry, color: form?.color })),
    ),
  };
}

/** By colour mode, in the order of preference: the binding's form, and the keys with its variables. */
const JSON_COLORS = [
  { mode: 'hs', color: 'hs', keys: { h: 'hue', s: 'saturation' } },
  { mode: 'rgb', color: 'rgb', keys: { r: 'red', g: 'green', b: 'blue' } },
  { mode: 'rgbw', color: 'rgb', keys: { r: 'red', g: 'green', b: 'blue' }, whites: ['w'] },
  { mode: 'rgbww', color: 'rgb', keys: { r: 'red', g: 'green', b: 'blue' }, whites: ['c', 'w'] },
  { mode: 'xy', color: 'xy', keys: { x: 'x', y: 'y' } },
];

function jsonLight(entity: Entity): Characteristics {
  const listed = entity.list('supported_color_modes');
  const has = (mode: string) => listed?.includes(mode) ?? entity.flag(mode);
  const colors = JSON_COLORS.filter(({ mode }) => has(mode));
  const dims =
    listed?.some((mode) => mode !== 'onoff') || entity.flag('brightness') || colors.length > 0;
  const highest = entity.number('brightness_scale', 255);
  const whites = whitesOf(entity);
  const state = entity.state('state_topic');
  const read = (template: string) => state && { ...state, template };
  const write = (fields = ''): MqttDescription => ({
    ...entity.command('command_topic'),
    setTemplate: `{% if ${STAYS_ON} %}{"state":"ON"${fields} }{% else %}{"state":"OFF"}{% endif %}`,
    merge: true,
  });
  const colorReads = colors.flatMap(({ mode, color, keys }) => {
    const values = Object.keys(keys).map((key) => `{{ value_json.color.${key} }}`);
    const isLive = listed ? `value_json.color_mode == '${mode}'` : 'value_json.color is defined';
    return state ? { ...read(`{% if ${isLive} %}${values.join(',')}{% endif %}`), color } : [];
  });
  const colorWrites = colors.slice(0, 1).map(({ color, keys, whites = [] }) => {
    const values = Object.entries(keys).map(([key, variable]) => `"${key}":{{ ${variable} }}`);
    const dark = whites.map((key) => `"${key}":0`);
    return { ...write(`,"color":{ ${[...values, ...dark].join(',')} }`), color };
  });
  const isWhite = "value_json.color_mode | default('color_temp') == 'color_temp'";
  return {
    On: via(
      mapped(read('{{ value_json.state }}'), [
        ['ON', true],
        ['OFF', false],
      ]),
      write(),
    ),
    Brightness: dims
      ? via(levelOf(read('{{ value_json.brightness }}'), highest), {
          ...write(',"brightness":{{ value }}'),
          scale: [0, highest],
        })
      : undefined,
    ColorTemperature: has('color_temp')
      ? ifAny(
          whites.range,
          whites.read(read(`{{ value_json.color_temp if ${isWhite} and value_json.color_temp }}`)),
          write(`,"color_temp":{{ ${whites.sent} }}`),
        )
      : undefined,
    Hue: ifAny({}, colorReads, colorWrites),
  };
}

function templateLight(entity: Entity): Characteristics {
  const whites = whitesOf(entity);
  const read = (key: string) =>
    entity.template(key) ? entity.state('state_topic', key) : undefined;
  const channels = ['red', 'green', 'blue'].map((name) => entity.template(`${name}_template`));
  const hasColor = channels.every(Boolean);
  for (const key of ['command_on_template', 'command_off_template'])
    needs(entity.template(key), key);
  // The template gets only what has changed, and one request is one message.
  const variables = {
    state: 'true',
    brightness: "[1, (Brightness * 2.55) | round] | max if 'Brightness' in written",
    color_temp: `${whites.sent} if 'ColorTemperature' in written`,
  };
  const turnOff = entity.command('command_topic', 'command_off_template', {
    when: `not (${STAYS_ON})`,
    variables: { state: 'false' },
  });
  const turnOn = entity.command('command_topic', 'command_on_template', {
    when: hasColor ? `${STAYS_ON} and not ${WRITES_COLOR}` : STAYS_ON,
    variables,
  });
  const paint = entity.command('command_topic', 'command_on_template', {
    when: STAYS_ON,
    variables: { ...variables, sat: 'saturation' },
  });
  const state = entity.state('state_topic');
  const power = mapped(read('state_template'), [
    ['on', true],
    ['off', false],
  ]);
  return {
    On: via(power, turnOn, turnOff),
    Brightness:
      hasColor || entity.template('brightness_template')
        ? via(levelOf(read('brightness_template'), 255), turnOn, turnOff)
        : undefined,
    ColorTemperature: entity.template('color_temp_template')
      ? ifAny(whites.range, whites.read(read('color_temp_template')), turnOn)
      : undefined,
    Hue: hasColor
      ? via(state && { ...state, template: channels.join(','), color: 'rgb' }, {
          ...paint,
          color: 'rgb',
        })
      : undefined,
  };
}
