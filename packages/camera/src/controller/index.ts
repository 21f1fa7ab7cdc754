// The controller's side of a camera: watching it, and recording it as a home hub does.
export { type DeviceMediaOptions, deviceMedia } from './device-media.js';
export { type ClipsOptions, type Hub, type Mode, openHub } from './hub.js';
export type { VideoLimits } from './offers.js';
export { type LiveFrame, type LiveView, type WatchOptions, watchCamera } from './viewer.js';
