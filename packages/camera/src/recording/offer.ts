// What a camera says that it can record, and what it makes of a hub's selection.
import { CameraError } from '../error.js';
import { isResolution, refusal } from '../management/settings.js';
import { LEVELS, PROFILES, type RecordingSettings, type Resolution } from '../media.js';
import {
  SelectedRecording,
  SupportedRecording,
  SupportedRecordingAudio,
  SupportedRecordingVideo,
  Trigger,
} from './messages.js';

/** The least prebuffer that hubs accept, and the fragment length that they choose, in milliseconds. */
const USUAL_LENGTH = 4000;
const LONGEST_LENGTH = 16_000;

/** Hubs are reported to select nothing from a wide offer. */
const RESOLUTIONS: readonly Resolution[] = [30, 15].flatMap((frameRate) => [
  { width: 1920, height: 1080, frameRate },
  { width: 1280, height: 720, frameRate },
]);

export interface RecordingOffer {
  readonly SupportedCameraRecordingConfiguration: Uint8Array;
  readonly SupportedVideoRecordingConfiguration: Uint8Array;
  readonly SupportedAudioRecordingConfiguration: Uint8Array;
}

export function encodeRecordingOffer(
  hasDoorbell: boolean,
  resolutions: readonly Resolution[] = RESOLUTIONS,
): RecordingOffer {
  if (resolutions.length === 0 || !resolutions.every(isResolution))
    throw new CameraError('INVALID_ARGUMENT', `${JSON.stringify(resolutions)} cannot be recorded`);
  return {
    SupportedCameraRecordingConfiguration: SupportedRecording.encode({
      prebuffer: USUAL_LENGTH,
      triggers: Trigger.motion | (hasDoorbell ? Trigger.doorbell : 0),
      containers: [{ type: 'fragmentedMp4', parameters: { fragmentLength: USUAL_LENGTH } }],
    }),
    SupportedVideoRecordingConfiguration: SupportedRecordingVideo.encode({
      codecs: [{ codec: 'h264', parameters: { profiles: PROFILES, levels: LEVELS }, resolutions }],
    }),
    SupportedAudioRecordingConfiguration: SupportedRecordingAudio.encode({
      codecs: [
        {
          codec: 'aacLc',
          parameters: { channels: 1, rateMode: 'variable', sampleRates: ['32000'] },
        },
      ],
    }),
  };
}

/**
 * A hub may select from an offer that it has cached, so whatever can be recorded is accepted. This
 * throws for the rest.
 */
export function readSelection(bytes: Uint8Array): Omit<RecordingSettings, 'sound'> {
  const { general, video, audio } = SelectedRecording.decode(bytes);
  const fragmentLength = general.containers[0]?.parameters.fragmentLength;
  const { channels, sampleRate, bitRate } = audio.parameters;
  if (!fragmentLength || !video.parameters.bitRate)
    throw refusal('the fragment length or the bit rate is missing');
  if (!isResolution(video.resolution)) throw refusal('this resolution cannot be recorded');
  if (audio.codec !== 'aacLc' || channels < 1 || channels > 2)
    throw refusal('only AAC-LC with one or two channels can be recorded');
  const keyFrameInterval = video.parameters.keyFrameInterval || fragmentLength;
  return {
    prebuffer: Math.min(general.prebuffer, LONGEST_LENGTH),
    fragmentLength: Math.min(fragmentLength, LONGEST_LENGTH),
    video: { ...video.resolution, ...video.parameters, keyFrameInterval },
    audio: { sampleRate: Number(sampleRate), channels, bitRate: bitRate || 32 },
  };
}
