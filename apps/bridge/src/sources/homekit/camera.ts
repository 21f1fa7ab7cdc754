// Loaded only for a device that has a camera.
import { type Accessory, type Logger, Microphone } from '@hapstack/accessory-model';
import { addCamera } from '@hapstack/camera';
import { deviceMedia } from '@hapstack/camera/controller';
import type { Device, RemoteAccessory } from '@hapstack/controller';
import { isStream } from './left-out.js';

const MOST_STREAMS = 8;

/** Gives the copy of a device's camera its picture and its video. */
export function relayCamera(
  copy: Accessory,
  remote: RemoteAccessory,
  device: () => Device,
  logger: Logger,
): void {
  addCamera(copy, {
    media: deviceMedia(device, { aid: remote.aid }),
    streams: Math.min(remote.services.filter(isStream).length, MOST_STREAMS),
    audio: copy.getService(Microphone)?.characteristics.Mute !== undefined,
    logger,
  });
}
