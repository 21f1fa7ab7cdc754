export { addCamera, type Camera, type CameraOptions } from './camera.js';
export { CameraError, type CameraErrorCode } from './error.js';
export { checkFfmpeg } from './ffmpeg/check.js';
export { type FfmpegMedia, type FfmpegOptions, ffmpegMedia } from './ffmpeg-media.js';
export type {
  AudioSettings,
  Level,
  Media,
  MotionRequest,
  Profile,
  Recorder,
  RecordingSettings,
  Resolution,
  Size,
  StreamRequest,
  VideoSettings,
} from './media.js';
export type { MotionOptions } from './motion.js';
export type { RecordingOptions, RecordingStatus } from './recording/secure-video.js';
