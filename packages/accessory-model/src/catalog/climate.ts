// Heating, cooling and fans.
import { characteristic, percent, R, RE, RWE, range, service, states, W } from './declare.js';
import { Active, CurrentRelativeHumidity, CurrentTemperature, Name, On } from './general.js';

export const CoolingThresholdTemperature = characteristic(
  'CoolingThresholdTemperature',
  'D',
  'float',
  RWE,
  range(10, 35, 0.1, 'celsius'),
);
export const CurrentAirPurifierState = states('CurrentAirPurifierState', 'A9', RE, {
  Inactive: 0,
  Idle: 1,
  PurifyingAir: 2,
});
export const CurrentFanState = states('CurrentFanState', 'AF', RE, {
  Inactive: 0,
  Idle: 1,
  BlowingAir: 2,
});
export const CurrentHeaterCoolerState = states('CurrentHeaterCoolerState', 'B1', RE, {
  Inactive: 0,
  Idle: 1,
  Heating: 2,
  Cooling: 3,
});
export const CurrentHeatingCoolingState = states('CurrentHeatingCoolingState', 'F', RE, {
  Off: 0,
  Heat: 1,
  Cool: 2,
});
export const CurrentHumidifierDehumidifierState = states(
  'CurrentHumidifierDehumidifierState',
  'B3',
  RE,
  { Inactive: 0, Idle: 1, Humidifying: 2, Dehumidifying: 3 },
);
export const CurrentSlatState = states('CurrentSlatState', 'AA', RE, {
  Fixed: 0,
  Jammed: 1,
  Swinging: 2,
});
export const CurrentTiltAngle = characteristic(
  'CurrentTiltAngle',
  'C1',
  'int',
  RE,
  range(-90, 90, 1, 'arcdegrees'),
);
export const FilterChangeIndication = states('FilterChangeIndication', 'AC', RE, {
  FilterOk: 0,
  ChangeFilter: 1,
});
export const FilterLifeLevel = characteristic(
  'FilterLifeLevel',
  'AB',
  'float',
  RE,
  range(0, 100, 1),
);
export const HeatingThresholdTemperature = characteristic(
  'HeatingThresholdTemperature',
  '12',
  'float',
  RWE,
  range(0, 25, 0.1, 'celsius'),
);
export const LockPhysicalControls = states('LockPhysicalControls', 'A7', RWE, {
  ControlLockDisabled: 0,
  ControlLockEnabled: 1,
});
export const RelativeHumidityDehumidifierThreshold = characteristic(
  'RelativeHumidityDehumidifierThreshold',
  'C9',
  'float',
  RWE,
  percent,
);
export const RelativeHumidityHumidifierThreshold = characteristic(
  'RelativeHumidityHumidifierThreshold',
  'CA',
  'float',
  RWE,
  percent,
);
export const ResetFilterIndication = characteristic(
  'ResetFilterIndication',
  'AD',
  'uint8',
  W,
  range(1, 1, 1),
);
export const RotationDirection = states(
  'RotationDirection',
  '28',
  RWE,
  { Clockwise: 0, CounterClockwise: 1 },
  'int',
);
export const RotationSpeed = characteristic('RotationSpeed', '29', 'float', RWE, percent);
export const SlatType = states('SlatType', 'C0', R, { Horizontal: 0, Vertical: 1 });
export const SwingMode = states('SwingMode', 'B6', RWE, { SwingDisabled: 0, SwingEnabled: 1 });
export const TargetAirPurifierState = states('TargetAirPurifierState', 'A8', RWE, {
  Manual: 0,
  Auto: 1,
});
export const TargetFanState = states('TargetFanState', 'BF', RWE, { Manual: 0, Auto: 1 });
export const TargetHeaterCoolerState = states('TargetHeaterCoolerState', 'B2', RWE, {
  Auto: 0,
  Heat: 1,
  Cool: 2,
});
export const TargetHeatingCoolingState = states('TargetHeatingCoolingState', '33', RWE, {
  Off: 0,
  Heat: 1,
  Cool: 2,
  Auto: 3,
});
export const TargetHumidifierDehumidifierState = states(
  'TargetHumidifierDehumidifierState',
  'B4',
  RWE,
  { HumidifierOrDehumidifier: 0, Humidifier: 1, Dehumidifier: 2 },
);
export const TargetRelativeHumidity = characteristic(
  'TargetRelativeHumidity',
  '34',
  'float',
  RWE,
  percent,
);
export const TargetTemperature = characteristic(
  'TargetTemperature',
  '35',
  'float',
  RWE,
  range(10, 38, 0.1, 'celsius'),
);
export const TargetTiltAngle = characteristic(
  'TargetTiltAngle',
  'C2',
  'int',
  RWE,
  range(-90, 90, 1, 'arcdegrees'),
);
export const TemperatureDisplayUnits = states('TemperatureDisplayUnits', '36', RWE, {
  Celsius: 0,
  Fahrenheit: 1,
});
export const WaterLevel = characteristic('WaterLevel', 'B5', 'float', RE, percent);

export const Thermostat = service(
  'Thermostat',
  '4A',
  [
    CurrentHeatingCoolingState,
    TargetHeatingCoolingState,
    CurrentTemperature,
    TargetTemperature,
    TemperatureDisplayUnits,
  ],
  [
    Name,
    CurrentRelativeHumidity,
    TargetRelativeHumidity,
    CoolingThresholdTemperature,
    HeatingThresholdTemperature,
  ],
);
export const HeaterCooler = service(
  'HeaterCooler',
  'BC',
  [Active, CurrentHeaterCoolerState, TargetHeaterCoolerState, CurrentTemperature],
  [
    LockPhysicalControls,
    Name,
    RotationSpeed,
    SwingMode,
    CoolingThresholdTemperature,
    HeatingThresholdTemperature,
    TemperatureDisplayUnits,
  ],
);
export const HumidifierDehumidifier = service(
  'HumidifierDehumidifier',
  'BD',
  [
    Active,
    CurrentHumidifierDehumidifierState,
    TargetHumidifierDehumidifierState,
    CurrentRelativeHumidity,
  ],
  [
    LockPhysicalControls,
    Name,
    RelativeHumidityDehumidifierThreshold,
    RelativeHumidityHumidifierThreshold,
    RotationSpeed,
    SwingMode,
    WaterLevel,
  ],
);
export const AirPurifier = service(
  'AirPurifier',
  'BB',
  [Active, CurrentAirPurifierState, TargetAirPurifierState],
  [LockPhysicalControls, Name, RotationSpeed, SwingMode],
);
export const FilterMaintenance = service(
  'FilterMaintenance',
  'BA',
  [FilterChangeIndication],
  [FilterLifeLevel, ResetFilterIndication, Name],
);
export const Fan = service('Fan', '40', [On], [Name, RotationDirection, RotationSpeed]);
export const Fanv2 = service(
  'Fanv2',
  'B7',
  [Active],
  [
    CurrentFanState,
    TargetFanState,
    LockPhysicalControls,
    Name,
    RotationDirection,
    RotationSpeed,
    SwingMode,
  ],
);
export const Slats = service(
  'Slats',
  'B9',
  [CurrentSlatState, SlatType],
  [Name, SwingMode, CurrentTiltAngle, TargetTiltAngle],
);
