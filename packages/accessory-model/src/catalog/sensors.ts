// Sensors.
import { characteristic, RE, range, service, states } from './declare.js';
import {
  CurrentRelativeHumidity,
  CurrentTemperature,
  MotionDetected,
  Name,
  StatusFault,
  StatusLowBattery,
  StatusTampered,
} from './general.js';

export const AirParticulateDensity = characteristic(
  'AirParticulateDensity',
  '64',
  'float',
  RE,
  range(0, 1000),
);
export const AirParticulateSize = states('AirParticulateSize', '65', RE, { PM2_5: 0, PM10: 1 });
export const AirQuality = states('AirQuality', '95', RE, {
  Unknown: 0,
  Excellent: 1,
  Good: 2,
  Fair: 3,
  Inferior: 4,
  Poor: 5,
});
export const CarbonDioxideDetected = states('CarbonDioxideDetected', '92', RE, {
  CO2LevelsNormal: 0,
  CO2LevelsAbnormal: 1,
});
export const CarbonDioxideLevel = characteristic(
  'CarbonDioxideLevel',
  '93',
  'float',
  RE,
  range(0, 100000, 1),
);
export const CarbonDioxidePeakLevel = characteristic(
  'CarbonDioxidePeakLevel',
  '94',
  'float',
  RE,
  range(0, 100000, 1),
);
export const CarbonMonoxideDetected = states('CarbonMonoxideDetected', '69', RE, {
  COLevelsNormal: 0,
  COLevelsAbnormal: 1,
});
export const CarbonMonoxideLevel = characteristic(
  'CarbonMonoxideLevel',
  '90',
  'float',
  RE,
  range(0, 100, 1),
);
export const CarbonMonoxidePeakLevel = characteristic(
  'CarbonMonoxidePeakLevel',
  '91',
  'float',
  RE,
  range(0, 100, 1),
);
export const ContactSensorState = states('ContactSensorState', '6A', RE, {
  ContactDetected: 0,
  ContactNotDetected: 1,
});
export const CurrentAmbientLightLevel = characteristic(
  'CurrentAmbientLightLevel',
  '6B',
  'float',
  RE,
  range(0.0001, 100000, undefined, 'lux'),
);
export const LeakDetected = states('LeakDetected', '70', RE, {
  LeakNotDetected: 0,
  LeakDetected: 1,
});
export const NitrogenDioxideDensity = characteristic(
  'NitrogenDioxideDensity',
  'C4',
  'float',
  RE,
  range(0, 1000, 1),
);
export const OccupancyDetected = states('OccupancyDetected', '71', RE, {
  OccupancyNotDetected: 0,
  OccupancyDetected: 1,
});
export const OzoneDensity = characteristic('OzoneDensity', 'C3', 'float', RE, range(0, 1000, 1));
export const PM10Density = characteristic('PM10Density', 'C7', 'float', RE, range(0, 1000, 1));
export const PM2_5Density = characteristic('PM2_5Density', 'C6', 'float', RE, range(0, 1000, 1));
export const SmokeDetected = states('SmokeDetected', '76', RE, {
  SmokeNotDetected: 0,
  SmokeDetected: 1,
});
export const StatusActive = characteristic('StatusActive', '75', 'bool', RE);
export const SulphurDioxideDensity = characteristic(
  'SulphurDioxideDensity',
  'C5',
  'float',
  RE,
  range(0, 1000, 1),
);
export const VOCDensity = characteristic('VOCDensity', 'C8', 'float', RE, range(0, 1000, 1));

const status = [Name, StatusActive, StatusFault, StatusLowBattery, StatusTampered];

export const AirQualitySensor = service(
  'AirQualitySensor',
  '8D',
  [AirQuality],
  [
    NitrogenDioxideDensity,
    OzoneDensity,
    PM10Density,
    PM2_5Density,
    SulphurDioxideDensity,
    VOCDensity,
    ...status,
  ],
);
export const CarbonDioxideSensor = service(
  'CarbonDioxideSensor',
  '97',
  [CarbonDioxideDetected],
  [CarbonDioxideLevel, CarbonDioxidePeakLevel, ...status],
);
export const CarbonMonoxideSensor = service(
  'CarbonMonoxideSensor',
  '7F',
  [CarbonMonoxideDetected],
  [CarbonMonoxideLevel, CarbonMonoxidePeakLevel, ...status],
);
export const ContactSensor = service('ContactSensor', '80', [ContactSensorState], status);
export const HumiditySensor = service('HumiditySensor', '82', [CurrentRelativeHumidity], status);
export const LeakSensor = service('LeakSensor', '83', [LeakDetected], status);
export const LightSensor = service('LightSensor', '84', [CurrentAmbientLightLevel], status);
export const MotionSensor = service('MotionSensor', '85', [MotionDetected], status);
export const OccupancySensor = service('OccupancySensor', '86', [OccupancyDetected], status);
export const SmokeSensor = service('SmokeSensor', '87', [SmokeDetected], status);
export const TemperatureSensor = service('TemperatureSensor', '8A', [CurrentTemperature], status);
