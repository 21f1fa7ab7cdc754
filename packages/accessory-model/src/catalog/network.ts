// Routers, radios and tunnels.
import { characteristic, R, RE, RW, RWE, range, service, states, W } from './declare.js';
import { ConfiguredName } from './general.js';

export const AccessoryIdentifier = characteristic('AccessoryIdentifier', '57', 'string', R);
export const CCAEnergyDetectThreshold = characteristic('CCAEnergyDetectThreshold', '246', 'int', R);
export const CCASignalDetectThreshold = characteristic('CCASignalDetectThreshold', '245', 'int', R);
export const CurrentTransport = characteristic('CurrentTransport', '22B', 'bool', R);
export const EventRetransmissionMaximum = characteristic(
  'EventRetransmissionMaximum',
  '23D',
  'uint8',
  R,
);
export const EventTransmissionCounters = characteristic(
  'EventTransmissionCounters',
  '23E',
  'uint32',
  R,
);
export const MACRetransmissionMaximum = characteristic(
  'MACRetransmissionMaximum',
  '247',
  'uint8',
  R,
);
export const MACTransmissionCounters = characteristic('MACTransmissionCounters', '248', 'data', R);
export const ManagedNetworkEnable = states('ManagedNetworkEnable', '215', [...RWE, 'tw'], {
  Disabled: 0,
  Enabled: 1,
});
export const MaximumTransmitPower = characteristic('MaximumTransmitPower', '243', 'int', R);
export const NetworkAccessViolationControl = characteristic(
  'NetworkAccessViolationControl',
  '21F',
  'tlv8',
  [...RWE, 'tw', 'wr'],
);
export const NetworkClientProfileControl = characteristic(
  'NetworkClientProfileControl',
  '20C',
  'tlv8',
  [...RWE, 'tw', 'wr'],
);
export const NetworkClientStatusControl = characteristic(
  'NetworkClientStatusControl',
  '20D',
  'tlv8',
  [...RW, 'wr'],
);
export const PreferredWiFiList = characteristic('PreferredWiFiList', '22E', 'tlv8', RWE);
export const ReceivedSignalStrengthIndication = characteristic(
  'ReceivedSignalStrengthIndication',
  '23F',
  'int',
  R,
);
export const ReceiverSensitivity = characteristic('ReceiverSensitivity', '244', 'int', R);
export const RelayControlPoint = characteristic('RelayControlPoint', '5E', 'tlv8', RWE);
export const RelayEnabled = characteristic('RelayEnabled', '5B', 'bool', RWE);
export const RelayState = characteristic('RelayState', '5C', 'uint8', RE, range(0, 5, 1));
export const RouterStatus = states('RouterStatus', '20E', RE, { Ready: 0, NotReady: 1 });
export const SetupTransferTransport = characteristic('SetupTransferTransport', '201', 'tlv8', [
  ...W,
  'wr',
]);
export const SignalToNoiseRatio = characteristic('SignalToNoiseRatio', '241', 'int', R);
export const SupportedRouterConfiguration = characteristic(
  'SupportedRouterConfiguration',
  '210',
  'tlv8',
  R,
);
export const SupportedTransferTransportConfiguration = characteristic(
  'SupportedTransferTransportConfiguration',
  '202',
  'tlv8',
  R,
);
export const ThreadControlPoint = characteristic('ThreadControlPoint', '704', 'tlv8', W);
export const ThreadNodeCapabilities = characteristic(
  'ThreadNodeCapabilities',
  '702',
  'uint16',
  R,
  range(0, 31, 1),
);
export const ThreadOpenThreadVersion = characteristic(
  'ThreadOpenThreadVersion',
  '706',
  'string',
  R,
);
export const ThreadStatus = characteristic('ThreadStatus', '703', 'uint16', RE, range(0, 6, 1));
export const TransmitPower = characteristic('TransmitPower', '242', 'int', R);
export const TunnelConnectionTimeout = characteristic('TunnelConnectionTimeout', '61', 'int', RWE);
export const TunneledAccessoryAdvertising = characteristic(
  'TunneledAccessoryAdvertising',
  '60',
  'bool',
  RWE,
);
export const TunneledAccessoryConnected = characteristic(
  'TunneledAccessoryConnected',
  '59',
  'bool',
  RWE,
);
export const TunneledAccessoryStateNumber = characteristic(
  'TunneledAccessoryStateNumber',
  '58',
  'int',
  RE,
);
export const WANConfigurationList = characteristic('WANConfigurationList', '211', 'tlv8', RE);
export const WANStatusList = characteristic('WANStatusList', '212', 'tlv8', RE);
export const WiFiCapabilities = characteristic('WiFiCapabilities', '22C', 'uint32', R);
export const WiFiConfigurationControl = characteristic('WiFiConfigurationControl', '22D', 'tlv8', [
  ...RWE,
  'tw',
  'wr',
]);
export const WiFiSatelliteStatus = states('WiFiSatelliteStatus', '21E', RE, {
  Unknown: 0,
  Connected: 1,
  NotConnected: 2,
});

export const WiFiRouter = service('WiFiRouter', '20A', [
  ConfiguredName,
  ManagedNetworkEnable,
  NetworkAccessViolationControl,
  NetworkClientProfileControl,
  NetworkClientStatusControl,
  RouterStatus,
  SupportedRouterConfiguration,
  WANConfigurationList,
  WANStatusList,
]);
export const WiFiSatellite = service('WiFiSatellite', '20F', [WiFiSatelliteStatus]);
export const WiFiTransport = service(
  'WiFiTransport',
  '22A',
  [CurrentTransport, WiFiCapabilities],
  [PreferredWiFiList, WiFiConfigurationControl],
);
export const ThreadTransport = service(
  'ThreadTransport',
  '701',
  [CurrentTransport, ThreadControlPoint, ThreadNodeCapabilities, ThreadStatus],
  [
    CCAEnergyDetectThreshold,
    CCASignalDetectThreshold,
    EventRetransmissionMaximum,
    EventTransmissionCounters,
    MACRetransmissionMaximum,
    MACTransmissionCounters,
    ReceiverSensitivity,
    ReceivedSignalStrengthIndication,
    SignalToNoiseRatio,
    ThreadOpenThreadVersion,
    TransmitPower,
    MaximumTransmitPower,
  ],
);
export const TransferTransportManagement = service('TransferTransportManagement', '203', [
  SupportedTransferTransportConfiguration,
  SetupTransferTransport,
]);
export const CloudRelay = service('CloudRelay', '5A', [
  RelayControlPoint,
  RelayState,
  RelayEnabled,
]);
export const Tunnel = service('Tunnel', '56', [
  AccessoryIdentifier,
  TunnelConnectionTimeout,
  TunneledAccessoryAdvertising,
  TunneledAccessoryConnected,
  TunneledAccessoryStateNumber,
]);
