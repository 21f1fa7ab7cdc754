import { ProgrammableSwitchEvent, ServiceLabelIndex } from '../catalog/general.js';
import { ServiceLabel, ServiceLabelNamespace } from '../catalog/information.js';
import { StatelessProgrammableSwitch } from '../catalog/power.js';
import type { Accessory, Service } from '../parts/parts.js';
import { mistake } from '../parts/reporting.js';
import { type Press, PressDetector, type PressOptions } from './press-detector.js';

export type { Press, PressOptions };

export interface ButtonOptions extends PressOptions {
  /** The stable key among an accessory's buttons, needed from the second on. */
  readonly id?: string;
  readonly name?: string;
}

export interface Button {
  readonly service: Service<typeof StatelessProgrammableSwitch>;
  /** The contact closed. */
  down(): void;
  /** The contact opened. */
  up(): void;
  /** Reports a press that the device has told apart by itself. */
  press(press?: Press): void;
}

/** Adds a button. Several on one accessory are numbered in the order in which they are added. */
export function addButton(accessory: Accessory, options: ButtonOptions = {}): Button {
  const { id, name, presses, doublePressTime = 1, longPressTime = 1 } = options;
  if (!(doublePressTime > 0 && longPressTime > 0)) {
    throw mistake(accessory, 'INVALID_ARGUMENT', "a button's times must be above 0");
  }
  const validValues = presses?.map((press) => ProgrammableSwitchEvent.values[press]);
  const props = validValues && { ProgrammableSwitchEvent: { validValues } };
  const service = accessory.addService(StatelessProgrammableSwitch, {}, { id, name, props });
  numberButtons(accessory);
  const press = (kind: Press = 'SinglePress') => {
    service.characteristics.ProgrammableSwitchEvent.update(ProgrammableSwitchEvent.values[kind]);
  };
  const detector = new PressDetector(press, options);
  return { service, press, down: () => detector.down(), up: () => detector.up() };
}

/** HomeKit wants each of several buttons to carry an index, and to link to a label service. */
function numberButtons(accessory: Accessory): void {
  const buttons = accessory.services.filter(
    ({ type }) => type.uuid === StatelessProgrammableSwitch.uuid,
  );
  if (buttons.length < 2) return;
  const label =
    accessory.getService(ServiceLabel) ??
    accessory.addService(ServiceLabel, {
      ServiceLabelNamespace: ServiceLabelNamespace.values.ArabicNumerals,
    });
  let last = Math.max(
    ...buttons.map((button) => button.getCharacteristic(ServiceLabelIndex)?.value ?? 0),
  );
  for (const button of buttons) {
    if (!button.getCharacteristic(ServiceLabelIndex))
      button.addCharacteristic(ServiceLabelIndex, ++last);
    button.link(label);
  }
}
