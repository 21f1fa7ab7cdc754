// The props and the value that a new characteristic starts with.
import { ConfiguredName, Name, Version } from '../catalog/general.js';
import { FirmwareRevision, HardwareRevision } from '../catalog/information.js';
import type { WireValue } from '../description.js';
import { changeProps, type PropsChange } from '../values/props.js';
import { defaultValue, fitValue, isNumeric, showValue, valueFromWire } from '../values/values.js';
import { repair } from './changes.js';
import type { Characteristic } from './characteristic.js';
import { internals } from './internals.js';
import { labelOf, mistake } from './reporting.js';

/** A value of the wrong kind is the program's mistake; one out of range may be the device's. */
export function initialise(
  characteristic: Characteristic,
  value: WireValue | undefined,
  change: PropsChange | undefined,
): void {
  const state = characteristic[internals];
  if (change) state.props = changeProps(state.props, change, labelOf(characteristic));
  const { props } = state;
  state.value = fitValue(props, defaultText(characteristic)) ?? defaultValue(props);
  if (value === undefined) return;
  if (
    valueFromWire(props.format, value) === undefined &&
    !(isNumeric(value) && isNumeric(state.value))
  ) {
    throw mistake(
      characteristic,
      'INVALID_VALUE',
      `${showValue(value)} is not of the format ${props.format}`,
    );
  }
  const repaired = repair(characteristic, value) ?? state.value;
  state.value = typeof repaired === 'object' ? new Uint8Array(repaired) : repaired;
}

/** For the texts that HomeKit does not take empty. */
function defaultText({ type, service, accessory }: Characteristic): string | undefined {
  switch (type.uuid) {
    case Name.uuid:
    case ConfiguredName.uuid:
      return service.getCharacteristic(Name)?.value ?? accessory.name;
    case FirmwareRevision.uuid:
    case HardwareRevision.uuid:
      return '1.0.0';
    case Version.uuid:
      return '1.0';
    default:
      return undefined;
  }
}
