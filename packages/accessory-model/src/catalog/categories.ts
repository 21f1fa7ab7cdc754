/** What an accessory advertises itself as. It chooses the icon shown during pairing. */
export const Category = {
  Other: 1,
  Bridge: 2,
  Fan: 3,
  GarageDoorOpener: 4,
  Lightbulb: 5,
  DoorLock: 6,
  Outlet: 7,
  Switch: 8,
  Thermostat: 9,
  Sensor: 10,
  SecuritySystem: 11,
  Door: 12,
  Window: 13,
  WindowCovering: 14,
  ProgrammableSwitch: 15,
  RangeExtender: 16,
  IPCamera: 17,
  VideoDoorbell: 18,
  AirPurifier: 19,
  AirHeater: 20,
  AirConditioner: 21,
  AirHumidifier: 22,
  AirDehumidifier: 23,
  AppleTV: 24,
  HomePod: 25,
  Speaker: 26,
  AirPort: 27,
  Sprinkler: 28,
  Faucet: 29,
  ShowerHead: 30,
  Television: 31,
  TargetController: 32,
  Router: 33,
  AudioReceiver: 34,
  TVSetTopBox: 35,
  TVStreamingStick: 36,
} as const;

export type Category = (typeof Category)[keyof typeof Category];

const byServiceName: Readonly<Record<string, Category>> = {
  ...Category,
  CameraRTPStreamManagement: Category.IPCamera,
  Fanv2: Category.Fan,
  HeaterCooler: Category.AirConditioner,
  HumidifierDehumidifier: Category.AirHumidifier,
  IrrigationSystem: Category.Sprinkler,
  LockMechanism: Category.DoorLock,
  SmartSpeaker: Category.Speaker,
  StatefulProgrammableSwitch: Category.ProgrammableSwitch,
  StatelessProgrammableSwitch: Category.ProgrammableSwitch,
  TargetControl: Category.TargetController,
  Valve: Category.Faucet,
  WiFiRouter: Category.Router,
};

/** The category that suits an accessory with services of these names, the foremost first. */
export function categoryFor(names: readonly string[]): Category {
  if (names.includes('CameraRTPStreamManagement')) {
    return names.includes('Doorbell') ? Category.VideoDoorbell : Category.IPCamera;
  }
  const known = names.find((name) => Object.hasOwn(byServiceName, name));
  const fallback = names.some((name) => name.endsWith('Sensor')) ? Category.Sensor : Category.Other;
  return byServiceName[known ?? ''] ?? fallback;
}
