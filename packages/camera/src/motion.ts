// A motion sensor that goes by the camera's picture.
import { type Accessory, type Characteristic, MotionSensor } from '@hapstack/accessory-model';
import { CameraError } from './error.js';
import type { Media } from './media.js';

export interface MotionOptions {
  /** From 1 to 100, and 50 unless given. */
  readonly sensitivity?: number;
}

export class PictureMotion {
  readonly #media: Media;
  readonly #sensitivity: number;
  readonly #detected: Characteristic<boolean>;

  /** It drives the accessory's MotionSensor, and adds one if there is none. */
  constructor(accessory: Accessory, media: Media, { sensitivity = 50 }: MotionOptions) {
    if (typeof media.watchMotion !== 'function')
      throw new CameraError('INVALID_ARGUMENT', 'this media has no `watchMotion`');
    if (!(sensitivity >= 1 && sensitivity <= 100))
      throw new CameraError('INVALID_ARGUMENT', 'a sensitivity is from 1 to 100');
    const sensor = accessory.getService(MotionSensor) ?? accessory.addService(MotionSensor);
    this.#media = media;
    this.#sensitivity = sensitivity;
    this.#detected = sensor.characteristics.MotionDetected;
    this.#detected.setUnknown();
  }

  /** A camera that is turned off reports no motion. */
  async watch(isOn: () => boolean, signal: AbortSignal): Promise<void> {
    const onMotion = (isMoving: boolean | undefined): void => {
      if (isMoving === undefined) this.#detected.setUnknown();
      else this.#detected.update(isMoving && isOn());
    };
    await this.#media.watchMotion?.({ sensitivity: this.#sensitivity, signal, onMotion });
  }
}
