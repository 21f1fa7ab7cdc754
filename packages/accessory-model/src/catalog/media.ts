// Televisions, speakers, remote controls and Siri.
import { characteristic, R, RE, RW, RWE, range, service, states, upTo, W } from './declare.js';
import {
  Active,
  Brightness,
  ConfiguredName,
  IsConfigured,
  ManuallyDisabled,
  Mute,
  Name,
  SupportedAudioStreamConfiguration,
  Version,
  Volume,
} from './general.js';

export const AccessControlLevel = characteristic(
  'AccessControlLevel',
  'E5',
  'uint16',
  RWE,
  range(0, 2, 1),
);
export const ActiveIdentifier = characteristic('ActiveIdentifier', 'E7', 'uint32', RWE);
export const AirPlayEnable = characteristic('AirPlayEnable', '25B', 'uint8', RWE, range(0, 1));
export const ButtonEvent = characteristic('ButtonEvent', '126', 'tlv8', RE, {
  adminOnly: ['events'],
});
export const ClosedCaptions = states('ClosedCaptions', 'DD', RWE, { Disabled: 0, Enabled: 1 });
export const CryptoHash = characteristic('CryptoHash', '250', 'tlv8', [...W, 'wr']);
export const CurrentMediaState = states('CurrentMediaState', 'E0', RE, {
  Play: 0,
  Pause: 1,
  Stop: 2,
  Loading: 4,
  Interrupted: 5,
});
export const CurrentVisibilityState = states('CurrentVisibilityState', '135', RE, {
  Shown: 0,
  Hidden: 1,
});
export const DisplayOrder = characteristic('DisplayOrder', '136', 'tlv8', RWE);
export const Identifier = characteristic('Identifier', 'E6', 'uint32', R);
export const InputDeviceType = characteristic('InputDeviceType', 'DC', 'uint8', RE, upTo(6), {
  Other: 0,
  TV: 1,
  Recording: 2,
  Tuner: 3,
  Playback: 4,
  AudioSystem: 5,
});
export const InputSourceType = states('InputSourceType', 'DB', RE, {
  Other: 0,
  HomeScreen: 1,
  Tuner: 2,
  HDMI: 3,
  CompositeVideo: 4,
  SVideo: 5,
  ComponentVideo: 6,
  DVI: 7,
  AirPlay: 8,
  USB: 9,
  Application: 10,
});
export const MediaAccessControlLevel = characteristic(
  'MediaAccessControlLevel',
  'EE',
  'uint8',
  RWE,
  range(0, 2, 1),
);
export const MultifunctionButton = characteristic(
  'MultifunctionButton',
  '26B',
  'uint8',
  RE,
  range(0, 1),
);
export const PasswordSetting = characteristic('PasswordSetting', 'E4', 'tlv8', RWE);
export const PictureMode = characteristic('PictureMode', 'E2', 'uint8', RWE, upTo(13), {
  Other: 0,
  Standard: 1,
  Calibrated: 2,
  CalibratedDark: 3,
  Vivid: 4,
  Game: 5,
  Computer: 6,
  Custom: 7,
});
export const PowerModeSelection = states('PowerModeSelection', 'DF', W, { Show: 0, Hide: 1 });
export const RemoteKey = characteristic('RemoteKey', 'E1', 'uint8', W, upTo(16), {
  Rewind: 0,
  FastForward: 1,
  NextTrack: 2,
  PreviousTrack: 3,
  ArrowUp: 4,
  ArrowDown: 5,
  ArrowLeft: 6,
  ArrowRight: 7,
  Select: 8,
  Back: 9,
  Exit: 10,
  PlayPause: 11,
  Information: 15,
});
export const SelectedAudioStreamConfiguration = characteristic(
  'SelectedAudioStreamConfiguration',
  '128',
  'tlv8',
  RW,
);
export const SiriEnable = characteristic('SiriEnable', '255', 'uint8', RWE, range(0, 1));
export const SiriEndpointSessionStatus = characteristic(
  'SiriEndpointSessionStatus',
  '254',
  'tlv8',
  RE,
);
export const SiriEngineVersion = characteristic('SiriEngineVersion', '25A', 'string', R);
export const SiriInputType = states('SiriInputType', '132', R, { PushButtonTriggeredAppleTV: 0 });
export const SiriLightOnUse = characteristic('SiriLightOnUse', '258', 'uint8', RWE, range(0, 1));
export const SiriListening = characteristic('SiriListening', '256', 'uint8', RWE, range(0, 1));
export const SiriTouchToUse = characteristic('SiriTouchToUse', '257', 'uint8', RWE, range(0, 1));
export const SleepDiscoveryMode = states('SleepDiscoveryMode', 'E8', RE, {
  NotDiscoverable: 0,
  AlwaysDiscoverable: 1,
});
export const TapType = characteristic('TapType', '22F', 'uint16', R);
export const TargetControlList = characteristic('TargetControlList', '124', 'tlv8', [...RW, 'wr'], {
  adminOnly: ['read', 'write'],
});
export const TargetControlSupportedConfiguration = characteristic(
  'TargetControlSupportedConfiguration',
  '123',
  'tlv8',
  R,
);
export const TargetMediaState = states('TargetMediaState', '137', RWE, {
  Play: 0,
  Pause: 1,
  Stop: 2,
});
export const TargetVisibilityState = states('TargetVisibilityState', '134', RWE, {
  Shown: 0,
  Hidden: 1,
});
export const Token = characteristic('Token', '231', 'data', W);
export const VolumeControlType = states('VolumeControlType', 'E9', RE, {
  None: 0,
  Relative: 1,
  RelativeWithCurrent: 2,
  Absolute: 3,
});
export const VolumeSelector = states('VolumeSelector', 'EA', W, { Increment: 0, Decrement: 1 });

export const Television = service(
  'Television',
  'D8',
  [Active, ActiveIdentifier, ConfiguredName, RemoteKey, SleepDiscoveryMode],
  [
    Brightness,
    ClosedCaptions,
    DisplayOrder,
    CurrentMediaState,
    TargetMediaState,
    Name,
    PictureMode,
    PowerModeSelection,
  ],
);
export const InputSource = service(
  'InputSource',
  'D9',
  [ConfiguredName, InputSourceType, IsConfigured, Name, CurrentVisibilityState],
  [Identifier, InputDeviceType, TargetVisibilityState],
);
export const Speaker = service('Speaker', '113', [Mute], [Active, Volume]);
export const TelevisionSpeaker = service(
  'TelevisionSpeaker',
  '113',
  [Mute],
  [Active, Volume, VolumeControlType, VolumeSelector],
);
export const SmartSpeaker = service(
  'SmartSpeaker',
  '228',
  [CurrentMediaState, TargetMediaState],
  [AirPlayEnable, ConfiguredName, Mute, Name, Volume],
);
export const Microphone = service('Microphone', '112', [Mute], [Volume]);
export const AccessControl = service(
  'AccessControl',
  'DA',
  [AccessControlLevel],
  [MediaAccessControlLevel, PasswordSetting],
);
export const TargetControl = service(
  'TargetControl',
  '125',
  [Active, ActiveIdentifier, ButtonEvent],
  [Name],
);
export const TargetControlManagement = service('TargetControlManagement', '122', [
  TargetControlSupportedConfiguration,
  TargetControlList,
]);
export const Siri = service(
  'Siri',
  '133',
  [SiriInputType],
  [
    MultifunctionButton,
    SiriEnable,
    SiriEngineVersion,
    SiriLightOnUse,
    SiriListening,
    SiriTouchToUse,
  ],
);
export const SiriEndpoint = service(
  'SiriEndpoint',
  '253',
  [SiriEndpointSessionStatus, Version],
  [ActiveIdentifier, ManuallyDisabled],
);
export const Assistant = service('Assistant', '26A', [Active, Identifier, Name]);
export const AudioStreamManagement = service('AudioStreamManagement', '127', [
  SupportedAudioStreamConfiguration,
  SelectedAudioStreamConfiguration,
]);
export const TapManagement = service('TapManagement', '22E', [Active, CryptoHash, TapType, Token]);
