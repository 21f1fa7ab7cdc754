// What a Tasmota device says of itself, and the topics that follow from it.
import * as v from 'valibot';
import { parseJson } from '../../codec/payload.js';
import { isDeviceTopic, literal, type MqttDescription } from '../../finder/description.js';
import { isMapping } from '../../schema/scalar.js';

const text = v.pipe(v.string(), v.maxLength(200));
const flag = v.optional(v.union([v.number(), v.boolean()]));

function listOf<Item extends v.GenericSchema>(item: Item) {
  return v.optional(v.pipe(v.array(item), v.maxLength(32)), []);
}

const settingsSchema = v.object({
  /** The device's name, and those of its relays. */
  dn: v.nullish(text),
  fn: listOf(v.nullable(text)),
  md: v.optional(text),
  sw: v.optional(text),
  /** The full topic, and the topic, host name and three prefixes that fill it in. */
  ft: text,
  t: text,
  hn: v.optional(text, ''),
  tp: v.optional(v.tuple([text, text, text]), ['cmnd', 'stat', 'tele']),
  onln: v.optional(text, 'Online'),
  ofln: v.optional(text, 'Offline'),
  /** The words for off, on, toggle and hold. */
  state: v.optional(v.tuple([text, text, text, text]), ['OFF', 'ON', 'TOGGLE', 'HOLD']),
  /** It sleeps between readings. */
  dslp: flag,
  /** Each `SetOption` by its number. */
  so: v.optional(v.record(v.string(), flag), {}),
  /** For each relay: 0 none, 1 a relay, 2 a light, 3 half of a shutter. */
  rl: listOf(v.number()),
  /** 1 a dimmer, 2 colour temperature, 3 RGB, 4 RGBW, 5 RGB and colour temperature. */
  lt_st: v.optional(v.number(), 0),
  /** Colour and white are one light. */
  lk: v.optional(v.union([v.number(), v.boolean()]), 1),
  /** It is a Tuya dimmer. */
  ty: flag,
  /** It is an iFan. */
  if: flag,
  /** For each shutter: its options, and its tilt's two ends and duration. */
  sho: listOf(v.number()),
  sht: listOf(v.array(v.number())),
  /** Which buttons are apart from the relays; each such switch's mode, or -1; and their names. */
  btn: listOf(v.number()),
  swc: listOf(v.number()),
  swn: listOf(v.nullable(text)),
});

export type Settings = v.InferOutput<typeof settingsSchema>;

/** A message of `SENSOR`, by sensor. */
export type Sample = Readonly<Record<string, unknown>>;

export interface Device {
  readonly address: string;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly settings: Settings;
  command(word: string): string;
  telemetry(word: string): string;
  /** Each of these reads `expression`, in which `report` is the message. */
  state(expression: string): MqttDescription;
  sensor(expression: string): MqttDescription;
  event(expression: string): MqttDescription;
  /** For what comes both with the sensors and as it happens. */
  sensorOrEvent(expression: string): MqttDescription;
}

function objectIn(payload: string): Record<string, unknown> {
  const json = parseJson(payload);
  if (!isMapping(json)) throw new Error('it is not a JSON object');
  return json;
}

export function readSample(payload: string): Sample {
  const { sn } = objectIn(payload);
  if (!isMapping(sn)) throw new Error('it has no sample under "sn"');
  return sn;
}

/** Until it is given a name, each device is called Tasmota. */
export function givenName(name: string | null | undefined): string | undefined {
  return name?.trim() && !/^Tasmota\d*$/.test(name) ? name : undefined;
}

/** A path into the report, as a Jinja expression. */
export function at(...keys: readonly (string | number)[]): string {
  return `report${keys.map((key) => `[${literal(key)}]`).join('')}`;
}

export function readDevice(payload: string, address: string): Device {
  const { issues, output } = v.safeParse(settingsSchema, objectIn(payload), { abortEarly: true });
  if (issues) throw new Error(`its key "${v.getDotPath(issues[0])}" is missing or wrong`);
  const settings = output as Settings;
  const { ft, t, hn, tp, so } = settings;
  const [command, result, telemetry] = tp.map((prefix) => {
    const parts = { prefix, topic: t, hostname: hn, id: address.slice(-6) };
    const base = ft.replace(
      /%(prefix|topic|hostname|id)%/g,
      (_, part: keyof typeof parts) => parts[part],
    );
    if (/[+#]/.test(base)) throw new Error('its topic holds a wildcard');
    const folder = base.replace(/\/?$/, '/');
    if (!isDeviceTopic(folder)) throw new Error('its topic is not one that a device can have');
    return folder;
  }) as [string, string, string];
  // With SetOption4 each reply comes under the name of its command.
  const replies = result + (so[4] ? '+' : 'RESULT');
  const sensors = [`${telemetry}SENSOR`, ...(so[4] ? [`${result}+`] : [`${result}STATUS10`])];
  const askSensors = { topic: `${command}STATUS`, payload: '10' };
  const reader = (get: string[], ask?: object) => (expression: string) => ({
    get: [...new Set(get)],
    ask,
    template: `{% set report = value_json.StatusSNS | default(value_json) %}{{ ${expression} }}`,
    // Each message holds only some of the values.
    ignoreOthers: true,
    // One that sleeps cannot be asked after a restart.
    remember: (ask && Boolean(settings.dslp)) || undefined,
  });
  return {
    address,
    name: givenName(settings.dn) ?? givenName(settings.fn[0]) ?? `Tasmota ${address.slice(-6)}`,
    aliases: [address, t, hn].filter(Boolean),
    settings,
    command: (word) => command + word,
    telemetry: (word) => telemetry + word,
    state: reader([replies, `${telemetry}STATE`], { topic: `${command}STATE`, payload: '' }),
    sensor: reader(sensors, askSensors),
    event: reader([replies]),
    sensorOrEvent: reader([...sensors, replies], askSensors),
  };
}
