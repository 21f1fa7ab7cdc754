// Doors, windows, locks and alarms.
import { characteristic, percent, R, RE, RW, RWE, range, service, states, W } from './declare.js';
import { MotionDetected, Name, StatusFault, StatusTampered, Version } from './general.js';

export const AccessCodeControlPoint = characteristic('AccessCodeControlPoint', '262', 'tlv8', [
  ...RW,
  'wr',
]);
export const AccessCodeSupportedConfiguration = characteristic(
  'AccessCodeSupportedConfiguration',
  '261',
  'tlv8',
  R,
);
export const AdministratorOnlyAccess = characteristic('AdministratorOnlyAccess', '1', 'bool', RWE);
export const AudioFeedback = characteristic('AudioFeedback', '5', 'bool', RWE);
export const ConfigurationState = characteristic('ConfigurationState', '263', 'uint16', RE);
export const CurrentDoorState = states('CurrentDoorState', 'E', RE, {
  Open: 0,
  Closed: 1,
  Opening: 2,
  Closing: 3,
  Stopped: 4,
});
export const CurrentHorizontalTiltAngle = characteristic(
  'CurrentHorizontalTiltAngle',
  '6C',
  'int',
  RE,
  range(-90, 90, 1, 'arcdegrees'),
);
export const CurrentPosition = characteristic('CurrentPosition', '6D', 'uint8', RE, percent);
export const CurrentVerticalTiltAngle = characteristic(
  'CurrentVerticalTiltAngle',
  '6E',
  'int',
  RE,
  range(-90, 90, 1, 'arcdegrees'),
);
export const HoldPosition = characteristic('HoldPosition', '6F', 'bool', W);
export const LockControlPoint = characteristic('LockControlPoint', '19', 'tlv8', W);
export const LockCurrentState = states('LockCurrentState', '1D', RE, {
  Unsecured: 0,
  Secured: 1,
  Jammed: 2,
  Unknown: 3,
});
export const LockLastKnownAction = states('LockLastKnownAction', '1C', RE, {
  SecuredPhysicallyInterior: 0,
  UnsecuredPhysicallyInterior: 1,
  SecuredPhysicallyExterior: 2,
  UnsecuredPhysicallyExterior: 3,
  SecuredByKeypad: 4,
  UnsecuredByKeypad: 5,
  SecuredRemotely: 6,
  UnsecuredRemotely: 7,
  SecuredByAutoSecureTimeout: 8,
  SecuredPhysically: 9,
  UnsecuredPhysically: 10,
});
export const LockManagementAutoSecurityTimeout = characteristic(
  'LockManagementAutoSecurityTimeout',
  '1A',
  'uint32',
  RWE,
  { unit: 'seconds' },
);
export const LockTargetState = states('LockTargetState', '1E', RWE, { Unsecured: 0, Secured: 1 });
export const Logs = characteristic('Logs', '1F', 'tlv8', RE);
export const NFCAccessControlPoint = characteristic('NFCAccessControlPoint', '264', 'tlv8', [
  ...RW,
  'wr',
]);
export const NFCAccessSupportedConfiguration = characteristic(
  'NFCAccessSupportedConfiguration',
  '265',
  'tlv8',
  R,
);
export const ObstructionDetected = characteristic('ObstructionDetected', '24', 'bool', RE);
export const PositionState = states('PositionState', '72', RE, {
  Decreasing: 0,
  Increasing: 1,
  Stopped: 2,
});
export const SecuritySystemAlarmType = states('SecuritySystemAlarmType', '8E', RE, {
  NoAlarm: 0,
  Unknown: 1,
});
export const SecuritySystemCurrentState = states('SecuritySystemCurrentState', '66', RE, {
  StayArm: 0,
  AwayArm: 1,
  NightArm: 2,
  Disarmed: 3,
  AlarmTriggered: 4,
});
export const SecuritySystemTargetState = states('SecuritySystemTargetState', '67', RWE, {
  StayArm: 0,
  AwayArm: 1,
  NightArm: 2,
  Disarm: 3,
});
export const TargetDoorState = states('TargetDoorState', '32', RWE, { Open: 0, Closed: 1 });
export const TargetHorizontalTiltAngle = characteristic(
  'TargetHorizontalTiltAngle',
  '7B',
  'int',
  RWE,
  range(-90, 90, 1, 'arcdegrees'),
);
export const TargetPosition = characteristic('TargetPosition', '7C', 'uint8', RWE, percent);
export const TargetVerticalTiltAngle = characteristic(
  'TargetVerticalTiltAngle',
  '7D',
  'int',
  RWE,
  range(-90, 90, 1, 'arcdegrees'),
);

export const Door = service(
  'Door',
  '81',
  [CurrentPosition, PositionState, TargetPosition],
  [Name, ObstructionDetected, HoldPosition],
);
export const Window = service(
  'Window',
  '8B',
  [CurrentPosition, PositionState, TargetPosition],
  [Name, ObstructionDetected, HoldPosition],
);
export const WindowCovering = service(
  'WindowCovering',
  '8C',
  [CurrentPosition, PositionState, TargetPosition],
  [
    CurrentHorizontalTiltAngle,
    TargetHorizontalTiltAngle,
    Name,
    ObstructionDetected,
    HoldPosition,
    CurrentVerticalTiltAngle,
    TargetVerticalTiltAngle,
  ],
);
export const GarageDoorOpener = service(
  'GarageDoorOpener',
  '41',
  [CurrentDoorState, TargetDoorState, ObstructionDetected],
  [LockCurrentState, LockTargetState, Name],
);
export const LockMechanism = service(
  'LockMechanism',
  '45',
  [LockCurrentState, LockTargetState],
  [Name],
);
export const LockManagement = service(
  'LockManagement',
  '44',
  [LockControlPoint, Version],
  [
    AdministratorOnlyAccess,
    AudioFeedback,
    CurrentDoorState,
    LockManagementAutoSecurityTimeout,
    LockLastKnownAction,
    Logs,
    MotionDetected,
  ],
);
export const SecuritySystem = service(
  'SecuritySystem',
  '7E',
  [SecuritySystemCurrentState, SecuritySystemTargetState],
  [Name, SecuritySystemAlarmType, StatusFault, StatusTampered],
);
export const AccessCode = service('AccessCode', '260', [
  AccessCodeControlPoint,
  AccessCodeSupportedConfiguration,
  ConfigurationState,
]);
export const NFCAccess = service('NFCAccess', '266', [
  ConfigurationState,
  NFCAccessControlPoint,
  NFCAccessSupportedConfiguration,
]);
