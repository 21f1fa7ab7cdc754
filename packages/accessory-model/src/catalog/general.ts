// Characteristics that services of several topics share.
import { characteristic, percent, R, RE, RWE, range, states } from './declare.js';

export const Active = states('Active', 'B0', RWE, { Inactive: 0, Active: 1 });
export const Brightness = characteristic('Brightness', '8', 'int', RWE, percent);
export const ConfiguredName = characteristic('ConfiguredName', 'E3', 'string', RWE);
export const CurrentRelativeHumidity = characteristic(
  'CurrentRelativeHumidity',
  '10',
  'float',
  RE,
  percent,
);
export const CurrentTemperature = characteristic(
  'CurrentTemperature',
  '11',
  'float',
  RE,
  range(-270, 100, 0.1, 'celsius'),
);
export const IsConfigured = states('IsConfigured', 'D6', RWE, { NotConfigured: 0, Configured: 1 });
export const ManuallyDisabled = characteristic('ManuallyDisabled', '227', 'bool', RE);
export const MotionDetected = characteristic('MotionDetected', '22', 'bool', RE);
export const Mute = characteristic('Mute', '11A', 'bool', RWE);
export const Name = characteristic('Name', '23', 'string', R);
export const On = characteristic('On', '25', 'bool', RWE);
export const ProgrammableSwitchEvent = states('ProgrammableSwitchEvent', '73', RE, {
  SinglePress: 0,
  DoublePress: 1,
  LongPress: 2,
});
export const ServiceLabelIndex = characteristic(
  'ServiceLabelIndex',
  'CB',
  'uint8',
  R,
  range(1, 255, 1),
);
export const StatusFault = states('StatusFault', '77', RE, { NoFault: 0, GeneralFault: 1 });
export const StatusJammed = states('StatusJammed', '78', RE, { NotJammed: 0, Jammed: 1 });
export const StatusLowBattery = states('StatusLowBattery', '79', RE, {
  BatteryLevelNormal: 0,
  BatteryLevelLow: 1,
});
export const StatusTampered = states('StatusTampered', '7A', RE, { NotTampered: 0, Tampered: 1 });
export const SupportedAudioStreamConfiguration = characteristic(
  'SupportedAudioStreamConfiguration',
  '115',
  'tlv8',
  R,
);
export const Version = characteristic('Version', '37', 'string', R);
export const Volume = characteristic('Volume', '119', 'uint8', RWE, percent);
