// What of a device cannot work through a bridge.
import type { RemoteAccessory, RemoteCharacteristic, RemoteService } from '@hapstack/controller';

/** They concern the link to the device, and the bridge has its own. The last two are Bluetooth's. */
const LINK_SERVICES = ['3E', 'A2', '55', '1800', '1801'];
const SERVICE_SIGNATURE = 'A5';

const STREAM = 'CameraRTPStreamManagement';
const REASONS: readonly (readonly [string, readonly string[]])[] = [
  [
    'streams need a direct connection',
    [
      STREAM,
      'CameraOperatingMode',
      'CameraRecordingManagement',
      'DataStreamTransportManagement',
      'AudioStreamManagement',
      'Siri',
      'SiriEndpoint',
      'Assistant',
      'TargetControl',
      'TargetControlManagement',
    ],
  ],
  [
    'it manages the device itself',
    [
      'AccessoryMetrics',
      'AccessoryRuntimeInformation',
      'AssetUpdate',
      'CloudRelay',
      'Diagnostics',
      'FirmwareUpdate',
      'NFCAccess',
      'PowerManagement',
      'ThreadTransport',
      'TransferTransportManagement',
      'Tunnel',
      'WiFiRouter',
      'WiFiSatellite',
      'WiFiTransport',
    ],
  ],
];
/** Adaptive lighting, whose messages name the device's own iids. */
const TRANSITION_TYPES = ['143', '144', '24B'];

/** Plumbing, which nobody would miss. */
export function isPlumbing(part: RemoteService | RemoteCharacteristic): boolean {
  return 'all' in part ? LINK_SERVICES.includes(part.type) : part.type === SERVICE_SIGNATURE;
}

export function whyNotService({ typeName = '', accessory }: RemoteService): string | undefined {
  if (typeName === 'Speaker' && isCamera(accessory)) return 'talk-back needs a direct connection';
  return REASONS.find(([, names]) => names.includes(typeName))?.[0];
}

export function whyNotCharacteristic({ type, opaque }: RemoteCharacteristic): string | undefined {
  if (TRANSITION_TYPES.includes(type)) return 'adaptive lighting needs a direct connection';
  return opaque ? 'its format is unknown' : undefined;
}

/** A stream service that can be used. The bridge serves its own in its place. */
export function isStream({ typeName, characteristics }: RemoteService): boolean {
  return typeName === STREAM && 'SetupEndpoints' in characteristics;
}

export function isCamera({ services }: RemoteAccessory): boolean {
  return services.some(isStream);
}
