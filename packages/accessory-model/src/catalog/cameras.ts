// Cameras, doorbells and their streams.
import { characteristic, R, RE, RW, RWE, range, service, states } from './declare.js';
import {
  Active,
  Brightness,
  ManuallyDisabled,
  Mute,
  Name,
  ProgrammableSwitchEvent,
  SupportedAudioStreamConfiguration,
  Version,
  Volume,
} from './general.js';

export const CameraOperatingModeIndicator = characteristic(
  'CameraOperatingModeIndicator',
  '21D',
  'bool',
  [...RWE, 'tw'],
);
export const DataStreamHAPTransport = characteristic('DataStreamHAPTransport', '138', 'tlv8', [
  ...RW,
  'wr',
]);
export const DataStreamHAPTransportInterrupt = characteristic(
  'DataStreamHAPTransportInterrupt',
  '139',
  'tlv8',
  RE,
);
export const DiagonalFieldOfView = characteristic(
  'DiagonalFieldOfView',
  '224',
  'float',
  RE,
  range(0, 360, undefined, 'arcdegrees'),
);
export const DigitalZoom = characteristic('DigitalZoom', '11D', 'float', RWE, { minStep: 0.1 });
export const EventSnapshotsActive = states('EventSnapshotsActive', '223', RWE, {
  Disable: 0,
  Enable: 1,
});
export const HomeKitCameraActive = states('HomeKitCameraActive', '21B', RWE, { Off: 0, On: 1 });
export const ImageMirroring = characteristic('ImageMirroring', '11F', 'bool', RWE);
export const ImageRotation = characteristic(
  'ImageRotation',
  '11E',
  'int',
  RWE,
  range(0, 360, 1, 'arcdegrees'),
);
export const NightVision = characteristic('NightVision', '11B', 'bool', [...RWE, 'tw']);
export const OperatingStateResponse = characteristic('OperatingStateResponse', '232', 'tlv8', RE);
export const OpticalZoom = characteristic('OpticalZoom', '11C', 'float', RWE, { minStep: 0.1 });
export const PeriodicSnapshotsActive = states('PeriodicSnapshotsActive', '225', RWE, {
  Disable: 0,
  Enable: 1,
});
export const RecordingAudioActive = states('RecordingAudioActive', '226', [...RWE, 'tw'], {
  Disable: 0,
  Enable: 1,
});
export const SelectedCameraRecordingConfiguration = characteristic(
  'SelectedCameraRecordingConfiguration',
  '209',
  'tlv8',
  RWE,
);
export const SelectedRTPStreamConfiguration = characteristic(
  'SelectedRTPStreamConfiguration',
  '117',
  'tlv8',
  RW,
);
export const SetupDataStreamTransport = characteristic('SetupDataStreamTransport', '131', 'tlv8', [
  ...RW,
  'wr',
]);
export const SetupEndpoints = characteristic('SetupEndpoints', '118', 'tlv8', RW);
export const StreamingStatus = characteristic('StreamingStatus', '120', 'tlv8', RE);
export const SupportedAudioRecordingConfiguration = characteristic(
  'SupportedAudioRecordingConfiguration',
  '207',
  'tlv8',
  RE,
);
export const SupportedCameraRecordingConfiguration = characteristic(
  'SupportedCameraRecordingConfiguration',
  '205',
  'tlv8',
  RE,
);
export const SupportedDataStreamTransportConfiguration = characteristic(
  'SupportedDataStreamTransportConfiguration',
  '130',
  'tlv8',
  R,
);
export const SupportedRTPConfiguration = characteristic(
  'SupportedRTPConfiguration',
  '116',
  'tlv8',
  R,
);
export const SupportedVideoRecordingConfiguration = characteristic(
  'SupportedVideoRecordingConfiguration',
  '206',
  'tlv8',
  RE,
);
export const SupportedVideoStreamConfiguration = characteristic(
  'SupportedVideoStreamConfiguration',
  '114',
  'tlv8',
  R,
);
export const ThirdPartyCameraActive = states('ThirdPartyCameraActive', '21C', RE, {
  Off: 0,
  On: 1,
});
export const VideoAnalysisActive = characteristic('VideoAnalysisActive', '229', 'uint8', RWE);

export const CameraRTPStreamManagement = service(
  'CameraRTPStreamManagement',
  '110',
  [
    SelectedRTPStreamConfiguration,
    SetupEndpoints,
    StreamingStatus,
    SupportedAudioStreamConfiguration,
    SupportedRTPConfiguration,
    SupportedVideoStreamConfiguration,
  ],
  [Active],
);
export const CameraOperatingMode = service(
  'CameraOperatingMode',
  '21A',
  [EventSnapshotsActive, HomeKitCameraActive],
  [
    CameraOperatingModeIndicator,
    ManuallyDisabled,
    NightVision,
    PeriodicSnapshotsActive,
    ThirdPartyCameraActive,
    DiagonalFieldOfView,
  ],
);
export const CameraRecordingManagement = service(
  'CameraRecordingManagement',
  '204',
  [Active],
  [
    RecordingAudioActive,
    SelectedCameraRecordingConfiguration,
    SupportedAudioRecordingConfiguration,
    SupportedCameraRecordingConfiguration,
    SupportedVideoRecordingConfiguration,
  ],
);
export const Doorbell = service(
  'Doorbell',
  '121',
  [ProgrammableSwitchEvent],
  [Brightness, Mute, Name, OperatingStateResponse, Volume],
);
export const DataStreamTransportManagement = service('DataStreamTransportManagement', '129', [
  SetupDataStreamTransport,
  SupportedDataStreamTransportConfiguration,
  Version,
]);
