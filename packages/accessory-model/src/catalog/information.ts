// What every accessory says about itself, and the upkeep of its software.
import { characteristic, percent, R, RE, RW, RWE, service, states, W } from './declare.js';
import { Active, ConfiguredName, Name, StatusLowBattery, Version } from './general.js';

export const AccessoryFlags = characteristic(
  'AccessoryFlags',
  'A6',
  'uint32',
  RE,
  {},
  { RequiresAdditionalSetup: 1 },
);
export const ActivityInterval = characteristic('ActivityInterval', '23B', 'uint32', RE, {
  minValue: 0,
  minStep: 1,
});
export const AppMatchingIdentifier = characteristic('AppMatchingIdentifier', 'A4', 'tlv8', R);
export const AssetUpdateReadiness = characteristic('AssetUpdateReadiness', '269', 'uint32', RE);
export const BatteryLevel = characteristic('BatteryLevel', '68', 'uint8', RE, percent);
export const ChargingState = states('ChargingState', '8F', RE, {
  NotCharging: 0,
  Charging: 1,
  NotChargeable: 2,
});
export const ConnectionHealthMonitor = characteristic(
  'ConnectionHealthMonitor',
  '273',
  'tlv8',
  RWE,
);
export const FirmwareRevision = characteristic('FirmwareRevision', '52', 'string', R);
export const FirmwareUpdateProtocolList = characteristic(
  'FirmwareUpdateProtocolList',
  '26F',
  'tlv8',
  R,
);
export const FirmwareUpdateReadiness = characteristic('FirmwareUpdateReadiness', '234', 'tlv8', RE);
export const FirmwareUpdateStatus = characteristic('FirmwareUpdateStatus', '235', 'tlv8', RE);
export const HardwareFinish = characteristic('HardwareFinish', '26C', 'tlv8', R);
export const HardwareRevision = characteristic('HardwareRevision', '53', 'string', R);
export const HeartBeat = characteristic('HeartBeat', '24A', 'uint32', RE);
export const Identify = characteristic('Identify', '14', 'bool', W);
export const ListPairings = characteristic('ListPairings', '50', 'tlv8', RW);
export const Manufacturer = characteristic('Manufacturer', '20', 'string', R);
export const MatterFirmwareRevisionNumber = characteristic(
  'MatterFirmwareRevisionNumber',
  '26D',
  'uint32',
  RE,
);
export const MatterFirmwareUpdateStatus = characteristic(
  'MatterFirmwareUpdateStatus',
  '26E',
  'tlv8',
  RE,
);
export const MetricsBufferFullState = characteristic('MetricsBufferFullState', '272', 'bool', RE);
export const Model = characteristic('Model', '21', 'string', R);
export const PairingFeatures = characteristic('PairingFeatures', '4F', 'uint8', R);
export const PairSetup = characteristic('PairSetup', '4C', 'tlv8', RW);
export const PairVerify = characteristic('PairVerify', '4E', 'tlv8', RW);
export const Ping = characteristic('Ping', '23C', 'data', R);
export const ProductData = characteristic('ProductData', '220', 'data', R);
export const SelectedDiagnosticsModes = characteristic(
  'SelectedDiagnosticsModes',
  '24D',
  'uint32',
  RW,
);
export const SelectedSessionKeepaliveConfigurationList = characteristic(
  'SelectedSessionKeepaliveConfigurationList',
  '275',
  'tlv8',
  RWE,
);
export const SelectedSleepConfiguration = characteristic(
  'SelectedSleepConfiguration',
  '252',
  'tlv8',
  [...RWE, 'wr'],
);
export const SerialNumber = characteristic('SerialNumber', '30', 'string', R);
export const ServiceLabelNamespace = states('ServiceLabelNamespace', 'CD', R, {
  Dots: 0,
  ArabicNumerals: 1,
});
export const SleepInterval = characteristic('SleepInterval', '23A', 'uint32', RE, {
  minValue: 0,
  minStep: 1,
});
export const SoftwareRevision = characteristic('SoftwareRevision', '54', 'string', R);
export const StagedFirmwareVersion = characteristic('StagedFirmwareVersion', '249', 'string', RE);
export const SupportedAssetTypes = characteristic('SupportedAssetTypes', '268', 'uint32', R);
export const SupportedDiagnosticsModes = characteristic(
  'SupportedDiagnosticsModes',
  '24C',
  'uint32',
  R,
);
export const SupportedDiagnosticsSnapshot = characteristic(
  'SupportedDiagnosticsSnapshot',
  '238',
  'tlv8',
  R,
);
export const SupportedFirmwareUpdateConfiguration = characteristic(
  'SupportedFirmwareUpdateConfiguration',
  '233',
  'tlv8',
  R,
);
export const SupportedMetrics = characteristic('SupportedMetrics', '271', 'tlv8', RW);
export const SupportedSessionKeepaliveConfigurationList = characteristic(
  'SupportedSessionKeepaliveConfigurationList',
  '274',
  'tlv8',
  R,
);
export const SupportedSleepConfiguration = characteristic(
  'SupportedSleepConfiguration',
  '251',
  'tlv8',
  R,
);
export const WakeConfiguration = characteristic('WakeConfiguration', '222', 'tlv8', R);

export const AccessoryInformation = service(
  'AccessoryInformation',
  '3E',
  [Identify, Manufacturer, Model, Name, SerialNumber, FirmwareRevision],
  [
    AccessoryFlags,
    AppMatchingIdentifier,
    ConfiguredName,
    MatterFirmwareRevisionNumber,
    HardwareFinish,
    HardwareRevision,
    ProductData,
    SoftwareRevision,
  ],
);
export const ProtocolInformation = service('ProtocolInformation', 'A2', [Version]);
export const Pairing = service('Pairing', '55', [
  ListPairings,
  PairSetup,
  PairVerify,
  PairingFeatures,
]);
export const Battery = service(
  'Battery',
  '96',
  [StatusLowBattery],
  [BatteryLevel, ChargingState, Name],
);
export const ServiceLabel = service('ServiceLabel', 'CC', [ServiceLabelNamespace]);
export const AccessoryMetrics = service('AccessoryMetrics', '270', [
  Active,
  MetricsBufferFullState,
  SupportedMetrics,
]);
export const AccessoryRuntimeInformation = service(
  'AccessoryRuntimeInformation',
  '239',
  [Ping],
  [
    ActivityInterval,
    ConnectionHealthMonitor,
    HeartBeat,
    SelectedSessionKeepaliveConfigurationList,
    SleepInterval,
    SupportedSessionKeepaliveConfigurationList,
  ],
);
export const AssetUpdate = service('AssetUpdate', '267', [
  AssetUpdateReadiness,
  SupportedAssetTypes,
]);
export const Diagnostics = service(
  'Diagnostics',
  '237',
  [SupportedDiagnosticsSnapshot],
  [SelectedDiagnosticsModes, SupportedDiagnosticsModes],
);
export const FirmwareUpdate = service(
  'FirmwareUpdate',
  '236',
  [FirmwareUpdateReadiness, FirmwareUpdateStatus],
  [
    FirmwareUpdateProtocolList,
    MatterFirmwareUpdateStatus,
    StagedFirmwareVersion,
    SupportedFirmwareUpdateConfiguration,
  ],
);
export const PowerManagement = service(
  'PowerManagement',
  '221',
  [WakeConfiguration],
  [SelectedSleepConfiguration, SupportedSleepConfiguration],
);
