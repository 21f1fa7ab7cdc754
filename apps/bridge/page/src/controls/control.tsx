// Chooses the control that fits a characteristic.
import type { VNode } from 'preact';
import { type Accessory, named } from '../bridge/home.js';
import {
  isNumber,
  isPower,
  isReadable,
  isWritable,
  needsConfirmation,
  type Row,
} from '../model/layout.js';
import { describeState } from '../model/state.js';
import { showValue } from '../model/wording.js';
import { Choice, type Option } from './choice.js';
import { Field } from './field.js';
import { Measurement } from './measurement.js';
import { Slider } from './slider.js';
import { Toggle } from './toggle.js';

const LONGEST_SLIDER = 10_000;
const UNPLOTTED = /Identifier$|Index$|^BatteryLevel$/;
const POSITIONS: readonly Option[] = [
  [100, 'Open'],
  [50, 'Half open'],
  [0, 'Close'],
];

interface Props extends Row {
  readonly accessory: Accessory;
  readonly disabled: boolean;
}

export function Control(props: Props): VNode {
  const { accessory, service, characteristic, label, disabled } = props;
  if (!isWritable(characteristic)) return <Readout {...props} />;
  const { format, minValue, maxValue } = characteristic;
  const input = { characteristic, label, disabled, name: `${accessory.name}: ${label}` };
  const guarded = needsConfirmation(service) ? service.name : undefined;
  const isSwitch = format === 'bool' || isPower(characteristic);

  if (isSwitch && isReadable(characteristic) && guarded === undefined) {
    return (
      <div class="row">
        <span class="label">{label}</span>
        {characteristic.current.value === null && <span class="value unknown">Unknown</span>}
        <Toggle {...input} />
      </div>
    );
  }
  const options = optionsOf(props);
  if (options.length > 0) return <Choice {...input} options={options} guarded={guarded} />;
  if (Number(maxValue) - Number(minValue) <= LONGEST_SLIDER && guarded === undefined)
    return <Slider {...input} hue={Number(named(service, 'Hue')?.current.value ?? 0)} />;
  return <Field {...input} guarded={guarded} />;
}

function Readout({ service, characteristic, label }: Props): VNode {
  const isPlain = UNPLOTTED.test(characteristic.name) || characteristic.validValues;
  if (isNumber(characteristic) && isReadable(characteristic) && !isPlain)
    return <Measurement characteristic={characteristic} label={label} />;
  return (
    <div class="row">
      <span class="label">{label}</span>
      <span class="value">{describeState(service, characteristic)}</span>
    </div>
  );
}

function optionsOf({ accessory, service, characteristic, label }: Props): readonly Option[] {
  const { name, format, states, validValues = [] } = characteristic;
  if (name === 'TargetPosition' && needsConfirmation(service)) return POSITIONS;
  if (name === 'ActiveIdentifier') {
    return accessory.services
      .filter(({ type }) => type === 'InputSource')
      .map((input) => [Number(named(input, 'Identifier')?.current.value), input.name]);
  }
  if (format === 'bool' && !isReadable(characteristic)) return [[true, label]];
  // A remote's range includes keys with no name, which are not offered.
  const offered = states && !isReadable(characteristic) ? Object.values(states) : validValues;
  const values = format === 'bool' ? [false, true] : offered;
  return values.map((value) => [value, showValue(characteristic, value)]);
}
