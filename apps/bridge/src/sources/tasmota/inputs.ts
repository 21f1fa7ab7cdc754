// The buttons and switches that a Tasmota device reports, when they are apart from its relays.
import { buttonService, numbered, type Press } from '../../finder/buttons.js';
import type { FoundService } from '../../finder/description.js';
import { at, type Device } from './announcement.js';

/** By `SwitchMode`. In the others, a switch is a button that says toggle. */
const FOLLOWS = [1, 2, 9, 10, 15, 16];
const SAYS_ONLY_ON = [13, 14];
const HOLDS = [5, 6];
/** It says hold for two changes in quick succession. */
const DOUBLE_TOGGLES = 8;

function button(device: Device, key: string, id: string, presses: [string, Press][]): FoundService {
  return { id, label: key, ...buttonService(new Map(presses), device.event(at(key, 'Action'))) };
}

function pushButton(device: Device, number: number): FoundService {
  const { so, state } = device.settings;
  // SetOption13 reports a press at once, without waiting for a second one.
  const others: [string, Press][] = so[13]
    ? []
    : [
        ['DOUBLE', 1],
        ['HOLD', 2],
        [state[3], 2],
      ];
  return button(device, `Button${number}`, `button${number}`, [['SINGLE', 0], ...others]);
}

function wallSwitch(device: Device, number: number, mode: number): FoundService {
  const [off, on, toggle, hold] = device.settings.state;
  const [key, id] = [device.settings.swn[number - 1] || `Switch${number}`, `switch${number}`];
  if (FOLLOWS.includes(mode)) {
    const read = device.sensorOrEvent(`${at(key, 'Action')} | default(${at(key)})`);
    const mqtt = { ...read, map: { [on]: 0, [off]: 1 } };
    return {
      type: 'ContactSensor',
      id,
      label: key,
      characteristics: { ContactSensorState: { mqtt } },
    };
  }
  if (SAYS_ONLY_ON.includes(mode)) {
    const mqtt = { ...device.event(at(key, 'Action')), map: { [on]: true } };
    const MotionDetected = { value: false, resetAfter: '30s', mqtt };
    return { type: 'MotionSensor', id, label: key, characteristics: { MotionDetected } };
  }
  const presses: [string, Press][] = [[toggle, 0]];
  if (HOLDS.includes(mode)) presses.push([hold, 2]);
  if (mode === DOUBLE_TOGGLES) presses.push([hold, 1]);
  return button(device, key, id, presses);
}

export function inputsOf(device: Device): FoundService[] {
  const { btn, swc } = device.settings;
  const inputs = [
    ...btn.flatMap((isApart, index) => (isApart ? pushButton(device, index + 1) : [])),
    ...swc.flatMap((mode, index) => (mode >= 0 ? wallSwitch(device, index + 1, mode) : [])),
  ];
  const isButton = ({ type }: FoundService) => type === 'StatelessProgrammableSwitch';
  return [...inputs.filter((input) => !isButton(input)), ...numbered(inputs.filter(isButton))];
}
