// The rules of a camera that reach beyond its own keys.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { catalog } from '@hapstack/accessory-model';
import type { Draft, Review } from '../../schema/review.js';
import { quote } from '../../schema/scalar.js';
import type { CheckedFile } from '../../source.js';
import type { CameraConfig } from './schema.js';

const TRIGGERS = ['MotionSensor', 'OccupancySensor', 'Doorbell'];

interface Entry {
  readonly camera?: CameraConfig;
  readonly services?: { type: string; characteristics?: Record<string, object> }[];
}

export function checkCamera(
  { camera, services = [] }: Draft<Entry>,
  accessory: Review,
  file: CheckedFile,
): void {
  if (!camera) return;
  const review = accessory.at('camera');
  const ofType = (...names: string[]) =>
    services.filter((service) =>
      names.includes(catalog.findService(service?.type ?? '')?.name ?? ''),
    );

  if (camera.recording && !camera.motion && ofType(...TRIGGERS).length === 0)
    review
      .at('recording')
      .refuseKey(
        'Nothing would trigger a recording: this camera has no motion sensor and no doorbell.',
        'Add a service of type MotionSensor or Doorbell, or "motion: true" to find motion in the picture.',
      );
  const sensor = Object.entries(ofType('MotionSensor')[0]?.characteristics ?? {});
  const isFed = sensor.some(
    ([name, entry]) =>
      catalog.findCharacteristic(name)?.name === 'MotionDetected' && entry && file.isSourced(entry),
  );
  if (camera.motion && isFed)
    review
      .at('motion')
      .refuseKey('The MotionSensor already has a source.', 'Remove that source, or "motion:".');
  if (camera.talkBack?.onvif === true && camera.source && !/^rtsps?:/i.test(camera.source))
    review
      .at('talkBack')
      .refuse(
        'An ONVIF back channel needs RTSP, and the source is something else.',
        'Write talkBack: { onvif: rtsp://… }, or give it a command.',
      );

  for (const key of ['source', 'subSource', 'ca'] as const) {
    const path = camera[key];
    if (!path || !isAbsolute(path) || existsSync(path)) continue;
    // A device may be plugged in later.
    if (path.startsWith('/dev/')) review.at(key).warn(`There is no device ${quote(path)} now.`);
    else
      review
        .at(key)
        .failCheck(
          `There is no file ${quote(path)}.`,
          "A relative path starts at the config's folder.",
        );
  }
}
