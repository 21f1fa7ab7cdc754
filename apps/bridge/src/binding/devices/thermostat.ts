// What a thermostat is doing, where it does not say. HAP's default would be "off" for ever.
import { TargetHeatingCoolingState } from '@hapstack/accessory-model';
import { holdsDefault } from '@hapstack/accessory-model/serving';
import { type Device, onChange, type Part } from './device.js';

const { Off, Heat, Cool, Auto } = TargetHeatingCoolingState.values;

export function inferActivity({ service, parts, part, signal }: Device): void {
  if (service.type.name !== 'Thermostat' || !parts.some(isSourced)) return;
  const [activity, mode, temperature, target, low, high] = [
    'CurrentHeatingCoolingState',
    'TargetHeatingCoolingState',
    'CurrentTemperature',
    'TargetTemperature',
    'HeatingThresholdTemperature',
    'CoolingThresholdTemperature',
  ].map(part);
  if (!activity || !mode || isSourced(activity)) return;
  if (activity.config.value !== undefined || activity.config.follows) return;
  const offers = (one: number) => mode.characteristic.props.validValues?.includes(one) ?? true;

  const likely = (): number | undefined => {
    // One that has only a setpoint is not off just because that is the mode's default.
    const setTo = !isSourced(mode) && holdsDefault(mode.characteristic) ? Heat : numberOf(mode);
    if (setTo === undefined || setTo === Off) return setTo;
    const isAuto = setTo === Auto;
    const now = numberOf(temperature);
    const [least, most] = [low, high].map((end) => numberOf(isAuto && end ? end : target));
    if (now === undefined || least === undefined || most === undefined) return undefined;
    const heats = isAuto ? low || offers(Heat) || !offers(Cool) : setTo === Heat;
    const cools = isAuto ? high || offers(Cool) : setTo === Cool;
    if (heats && now < least) return Heat;
    return cools && now > most ? Cool : Off;
  };
  const show = (): void => {
    const value = likely();
    if (value === undefined) activity.characteristic.setUnknown();
    else activity.characteristic.update(value);
  };
  for (const one of [mode, temperature, target, low, high]) if (one) onChange(one, signal, show);
  show();
}

function isSourced({ link }: Part): boolean {
  return link.inputs.length + link.outputs.length > 0;
}

function numberOf(part: Part | undefined): number | undefined {
  return part?.characteristic.known ? Number(part.characteristic.value) : undefined;
}
