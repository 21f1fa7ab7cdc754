// Lights, switches, outlets and buttons.
import { characteristic, percent, R, RE, RW, RWE, range, service } from './declare.js';
import { Brightness, Name, On, ProgrammableSwitchEvent, ServiceLabelIndex } from './general.js';

export const CharacteristicValueActiveTransitionCount = characteristic(
  'CharacteristicValueActiveTransitionCount',
  '24B',
  'uint8',
  RE,
);
export const CharacteristicValueTransitionControl = characteristic(
  'CharacteristicValueTransitionControl',
  '143',
  'tlv8',
  [...RW, 'wr'],
);
export const ColorTemperature = characteristic(
  'ColorTemperature',
  'CE',
  'int',
  RWE,
  range(140, 500, 1),
);
export const Hue = characteristic('Hue', '13', 'float', RWE, range(0, 360, 1, 'arcdegrees'));
export const OutletInUse = characteristic('OutletInUse', '26', 'bool', RE);
export const ProgrammableSwitchOutputState = characteristic(
  'ProgrammableSwitchOutputState',
  '74',
  'uint8',
  RWE,
  range(0, 1, 1),
);
export const Saturation = characteristic('Saturation', '2F', 'float', RWE, percent);
export const SupportedCharacteristicValueTransitionConfiguration = characteristic(
  'SupportedCharacteristicValueTransitionConfiguration',
  '144',
  'tlv8',
  R,
);

export const Lightbulb = service(
  'Lightbulb',
  '43',
  [On],
  [
    Brightness,
    CharacteristicValueActiveTransitionCount,
    CharacteristicValueTransitionControl,
    ColorTemperature,
    Hue,
    Name,
    Saturation,
    SupportedCharacteristicValueTransitionConfiguration,
  ],
);
export const Switch = service('Switch', '49', [On], [Name]);
export const Outlet = service('Outlet', '47', [On], [Name, OutletInUse]);
export const StatelessProgrammableSwitch = service(
  'StatelessProgrammableSwitch',
  '89',
  [ProgrammableSwitchEvent],
  [Name, ServiceLabelIndex],
);
export const StatefulProgrammableSwitch = service(
  'StatefulProgrammableSwitch',
  '88',
  [ProgrammableSwitchEvent, ProgrammableSwitchOutputState],
  [Name],
);
