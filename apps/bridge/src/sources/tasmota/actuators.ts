// A Tasmota device's relays, lights, shutters and fan.
import {
  type CharacteristicDescription,
  type Characteristics,
  type FoundService,
  literal,
  type MqttDescription,
} from '../../finder/description.js';
import { at, type Device, givenName } from './announcement.js';

const [RELAY, LIGHT, SHUTTER] = [1, 2, 3];
/** A scene may write a level beside "off", and Tasmota would switch on for it. */
const UNLESS_OFF = '{{ value | round if written.On != false }}';

/** Relays count from 1. */
function power(device: Device, number: number): CharacteristicDescription {
  const [off, on] = device.settings.state;
  const reported = number === 1 ? 'report.POWER1 | default(report.POWER)' : at(`POWER${number}`);
  const set = device.command(`Power${number}`);
  return { mqtt: { ...device.state(reported), set, map: { [on]: true, [off]: false } } };
}

function amount(device: Device, reported: string, command: string): { mqtt: MqttDescription } {
  return {
    mqtt: { ...device.state(reported), set: device.command(command), setTemplate: UNLESS_OFF },
  };
}

/** With SetOption20 a level neither switches the light on, nor off at 0. */
function level(device: Device, number: number, reported: string, command: string) {
  const { so, state } = device.settings;
  const own = amount(device, at(reported), command);
  if (!so[20]) return own;
  const [off, on] = state.map(literal);
  const setTemplate = `{{ (${on} if value else ${off}) if 'On' not in written }}`;
  return { mqtt: [own.mqtt, { set: device.command(`Power${number}`), setTemplate }] };
}

/** 1 for the colour and 2 for the white, where they are two lights. */
function splitPlace({ settings }: Device, number: number): number | undefined {
  const { rl, lt_st: kind, lk: isLinked, so } = settings;
  if (kind < 4 || isLinked || so[68] || rl[number - 1] !== LIGHT) return undefined;
  return number - rl.indexOf(LIGHT);
}

/** What the light on this relay has besides on and off. */
function lightControls(device: Device, number: number): Characteristics {
  const { rl, lt_st: kind, ty: isTuya, so } = device.settings;
  if (kind === 0) return {};
  if (so[68]) return { Brightness: level(device, number, `Channel${number}`, `Channel${number}`) };
  const isSplit = splitPlace(device, number) !== undefined;
  const place = number - rl.indexOf(LIGHT);
  if (place > (isSplit ? 2 : 1)) return {};
  const dimmer = isSplit ? `Dimmer${place}` : 'Dimmer';
  const hasColour = kind >= 3 && place === 1;
  const hasTemperature = kind === 2 || (kind === 5 && (!isSplit || place === 2));
  const [minValue, maxValue] = so[82] ? [200, 380] : [153, 500];
  const colour = (index: number) =>
    amount(device, `report.HSBColor.split(',')[${index}]`, `HsbColor${index + 1}`);
  return {
    Brightness: level(device, number, dimmer, isTuya ? 'Dimmer3' : dimmer),
    ...(hasColour && { Hue: colour(0), Saturation: colour(1) }),
    ...(hasTemperature && {
      ColorTemperature: { minValue, maxValue, ...amount(device, at('CT'), 'CT') },
    }),
  };
}

function switched(device: Device, number: number, isAlone: boolean): FoundService {
  const { rl, fn, so, if: isFan } = device.settings;
  const controls = rl[number - 1] === LIGHT ? lightControls(device, number) : {};
  const isLight = rl[number - 1] === LIGHT || so[30] || isFan;
  const half = ['Colour', 'White'][(splitPlace(device, number) ?? 0) - 1];
  const usual = isFan ? 'Light' : (half ?? String(number));
  return {
    type: isLight ? 'Lightbulb' : 'Switch',
    id: `power${number}`,
    label: isAlone ? undefined : (givenName(fn[number - 1]) ?? usual),
    relay: Object.keys(controls).length === 0,
    characteristics: { On: power(device, number), ...controls },
  };
}

function shutter(device: Device, number: number, label: string | undefined): FoundService {
  const { sho, sht } = device.settings;
  const invert = Boolean((sho[number - 1] ?? 0) & 1) || undefined;
  const [lowestTilt, highestTilt, tiltTime] = sht[number - 1] ?? [];
  const own = at(`Shutter${number}`);
  const read = (key: string) => device.sensorOrEvent(`${own}.${key}`);
  // After a stop halfway, Target may still be where it was going.
  const target = `${own}.Target if ${own}.Direction else ${own}.Position`;
  const command = (word: string) => device.command(`Shutter${word}${number}`);
  const [down, up] = invert ? [1, -1] : [-1, 1];
  const tilt = { ...read('Tilt'), scale: [lowestTilt, highestTilt] };
  const tilts = Boolean(tiltTime) && lowestTilt !== highestTilt;
  return {
    type: 'WindowCovering',
    id: `shutter${number}`,
    label,
    characteristics: {
      CurrentPosition: { mqtt: { ...read('Position'), invert } },
      TargetPosition: {
        mqtt: { ...device.sensorOrEvent(target), set: command('Position'), invert },
      },
      PositionState: {
        mqtt: {
          ...read('Direction'),
          map: { [down]: 'decreasing', [up]: 'increasing', 0: 'stopped' },
        },
      },
      HoldPosition: { mqtt: { set: command('Stop'), payload: '' } },
      ...(tilts && {
        CurrentHorizontalTiltAngle: { mqtt: tilt },
        TargetHorizontalTiltAngle: { mqtt: { ...tilt, set: command('Tilt') } },
      }),
    },
  };
}

/** It has no power of its own: speed 0 is off. */
function fan(device: Device): FoundService {
  const set = device.command('FanSpeed');
  const step = '((RotationSpeed or 0) * 3 / 100) | round';
  return {
    type: 'Fanv2',
    id: 'fan',
    characteristics: {
      Active: {
        mqtt: {
          ...device.state('report.FanSpeed > 0'),
          set,
          setTemplate: `{{ 0 if not value else '' if 'RotationSpeed' in written else [${step}, 1] | max }}`,
        },
      },
      RotationSpeed: {
        mqtt: {
          ...device.state(at('FanSpeed')),
          set,
          steps: 3,
          setTemplate: '{{ value if written.Active != 0 }}',
        },
      },
    },
  };
}

export function actuatorsOf(device: Device): FoundService[] {
  const { rl, fn, if: isFan } = device.settings;
  const numbersOf = (...kinds: number[]) =>
    rl.flatMap((kind, index) => (kinds.includes(kind) ? index + 1 : []));
  // An iFan's other relays set its speed.
  const relays = numbersOf(RELAY, LIGHT).filter((number) => !isFan || number === 1);
  // Two relays side by side drive one shutter.
  const shutters = numbersOf(SHUTTER).filter(
    (number, index) => index % 2 === 0 && rl[number] === SHUTTER,
  );
  const isAlone = relays.length + shutters.length === 1 && !isFan;
  return [
    ...(isFan ? [fan(device)] : []),
    ...relays.map((number) => switched(device, number, isAlone)),
    ...shutters.map((relay, index) => {
      const label = givenName(fn[relay - 1]) ?? `Shutter ${index + 1}`;
      return shutter(device, index + 1, isAlone ? undefined : label);
    }),
  ];
}
