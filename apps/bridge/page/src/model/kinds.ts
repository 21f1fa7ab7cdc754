// How each type of service looks.
import {
  AirVent,
  BatteryMedium,
  Bell,
  Blinds,
  Box,
  Camera,
  CircleDot,
  DoorClosed,
  DoorOpen,
  Droplet,
  Droplets,
  Fan,
  Flame,
  Footprints,
  Heater,
  Lightbulb,
  Lock,
  LockOpen,
  type LucideIcon,
  Plug,
  Power,
  Shield,
  Speaker,
  Sun,
  Thermometer,
  Tv,
  Warehouse,
  Wind,
} from 'lucide-preact';

export const GROUPS = [
  'Lights',
  'Power',
  'Climate',
  'Security',
  'Water',
  'Media',
  'Other',
] as const;
export type Group = (typeof GROUPS)[number];

export interface Kind {
  readonly group: Group;
  readonly icon: LucideIcon;
  readonly activeIcon?: LucideIcon | undefined;
}

const TABLE: readonly (readonly [types: string, Group, LucideIcon, active?: LucideIcon])[] = [
  ['Lightbulb', 'Lights', Lightbulb],
  ['Switch', 'Power', Power],
  ['Outlet', 'Power', Plug],
  ['TemperatureSensor', 'Climate', Thermometer],
  ['Thermostat HeaterCooler', 'Climate', Heater],
  ['HumiditySensor HumidifierDehumidifier', 'Climate', Droplets],
  ['Fan Fanv2', 'Climate', Fan],
  ['AirPurifier FilterMaintenance Slats', 'Climate', AirVent],
  ['AirQualitySensor CarbonDioxideSensor', 'Climate', Wind],
  ['LightSensor', 'Climate', Sun],
  ['WindowCovering Window', 'Climate', Blinds],
  ['LockMechanism', 'Security', Lock, LockOpen],
  ['Door ContactSensor', 'Security', DoorClosed, DoorOpen],
  ['GarageDoorOpener', 'Security', Warehouse],
  ['SecuritySystem', 'Security', Shield],
  ['MotionSensor OccupancySensor', 'Security', Footprints],
  ['SmokeSensor CarbonMonoxideSensor', 'Security', Flame],
  ['Doorbell', 'Security', Bell],
  ['Valve Faucet IrrigationSystem LeakSensor', 'Water', Droplet],
  ['Television', 'Media', Tv],
  ['Speaker SmartSpeaker TelevisionSpeaker', 'Media', Speaker],
  ['StatelessProgrammableSwitch StatefulProgrammableSwitch', 'Other', CircleDot],
  ['Battery', 'Other', BatteryMedium],
];

const KINDS = new Map(
  TABLE.flatMap(([types, group, icon, activeIcon]) =>
    types.split(' ').map((type): [string, Kind] => [type, { group, icon, activeIcon }]),
  ),
);

export const CAMERA: Kind = { group: 'Security', icon: Camera };

export function kindOf(type = ''): Kind {
  return KINDS.get(type) ?? { group: 'Other', icon: Box };
}
