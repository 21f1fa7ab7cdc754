// The switches behind the Home app's four modes, and the hub's selection. All of them are stored.
import { createHash } from 'node:crypto';
import {
  type Accessory,
  CameraOperatingMode,
  CameraRecordingManagement,
  type Characteristic,
  Doorbell,
  type Service,
  type SnapshotRequest,
  Status,
  StatusActive,
  StatusError,
} from '@hapstack/accessory-model';
import type { RecordingSettings, Resolution } from '../media.js';
import { encodeRecordingOffer, readSelection } from './offer.js';
import { findTriggers } from './triggers.js';

// What the accessory remembers, beside its stored characteristics.
const SELECTION = 'recording.selection';
const SOUND_TURNED_OFF = 'recording.soundTurnedOff';

const SWITCHES_AT_FIRST = {
  HomeKitCameraActive: 1,
  EventSnapshotsActive: 1,
  PeriodicSnapshotsActive: 1,
} as const;
const RECORDING_AT_FIRST = { Active: 0, RecordingAudioActive: 0 } as const;

type Switch = keyof typeof SWITCHES_AT_FIRST | keyof typeof RECORDING_AT_FIRST;

export class Modes {
  /** The Camera Recording Management service. */
  readonly service: Service;
  readonly #accessory: Accessory;
  readonly #switches: Record<Switch, Characteristic>;
  readonly #listeners: (() => void)[] = [];
  /** A stored selection holds only for the offer that it was made from. */
  readonly #offerHash: string;

  constructor(accessory: Accessory, resolutions: readonly Resolution[] | undefined) {
    const changed = (): void => {
      for (const listener of this.#listeners) listener();
    };
    const offer = encodeRecordingOffer(accessory.getService(Doorbell) !== undefined, resolutions);
    const sensors = findTriggers(accessory);
    const operating = accessory.addService(CameraOperatingMode, SWITCHES_AT_FIRST);
    const management = accessory.addService(CameraRecordingManagement, {
      ...RECORDING_AT_FIRST,
      ...offer,
      SelectedCameraRecordingConfiguration: new Uint8Array(0),
    });
    const {
      Active,
      RecordingAudioActive,
      SelectedCameraRecordingConfiguration: selected,
    } = management.characteristics;
    const { HomeKitCameraActive, EventSnapshotsActive, PeriodicSnapshotsActive } =
      operating.characteristics;
    this.service = management.link(...sensors);
    this.#accessory = accessory;
    this.#offerHash = createHash('sha256')
      .update(Buffer.concat(Object.values(offer)))
      .digest('base64');
    this.#switches = {
      Active,
      RecordingAudioActive,
      HomeKitCameraActive,
      EventSnapshotsActive,
      PeriodicSnapshotsActive,
    };

    for (const one of Object.values(this.#switches)) {
      if (one !== RecordingAudioActive) one.setProps({ adminOnly: ['write'] });
      one.stored().onChange(changed);
    }
    for (const sensor of sensors) {
      const status =
        sensor.getCharacteristic(StatusActive) ?? sensor.addCharacteristic(StatusActive, true);
      HomeKitCameraActive.onChange(() => status.update(this.isCameraOn));
      status.update(this.isCameraOn);
    }
    RecordingAudioActive.onSet((value) =>
      accessory.remember(SOUND_TURNED_OFF, value === 0 || undefined),
    );
    selected
      .setProps({ adminOnly: ['write'] })
      .onGet(() => {
        // A hub is reported to select only if this read fails.
        if (!this.#selected) throw new StatusError(Status.CommunicationFailure);
        return this.#selected;
      })
      .onSet((bytes) => {
        this.#select(bytes);
        changed();
      });
    accessory.onUnpaired(() => {
      accessory.remember(SELECTION, undefined).remember(SOUND_TURNED_OFF, undefined);
      management.update({
        ...RECORDING_AT_FIRST,
        SelectedCameraRecordingConfiguration: new Uint8Array(0),
      });
      operating.update(SWITCHES_AT_FIRST);
    });
  }

  get isCameraOn(): boolean {
    return this.#isOn('HomeKitCameraActive');
  }

  get isRecordingOn(): boolean {
    return this.isCameraOn && this.#isOn('Active');
  }

  get recordsSound(): boolean {
    return this.#isOn('RecordingAudioActive');
  }

  /** The switch starts out off, and silences live streams only once someone has set it so. */
  get streamsSound(): boolean {
    return this.recordsSound || !this.#accessory.recall(SOUND_TURNED_OFF);
  }

  get selection(): Omit<RecordingSettings, 'sound'> | undefined {
    return this.#selected && readSelection(this.#selected);
  }

  /** Hears of each change of a switch or of the selection. */
  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Throws a `StatusError` unless the snapshot switches allow this snapshot. */
  checkSnapshot({ reason }: SnapshotRequest): void {
    const allowed = {
      event: this.#isOn('EventSnapshotsActive'),
      periodic: this.#isOn('PeriodicSnapshotsActive'),
    };
    if (reason && !allowed[reason]) throw new StatusError(Status.NotAllowedInCurrentState);
    if (!reason && !(allowed.event && allowed.periodic))
      throw new StatusError(Status.InsufficientPrivileges);
  }

  #isOn(name: Switch): boolean {
    return this.#switches[name].value === 1;
  }

  get #selected(): Uint8Array | undefined {
    const { offer, value } = Object(this.#accessory.recall(SELECTION));
    return offer === this.#offerHash ? Buffer.from(value, 'base64') : undefined;
  }

  #select(bytes: Uint8Array): void {
    try {
      readSelection(bytes);
    } catch (cause) {
      throw new StatusError(Status.InvalidValue, 'this cannot be recorded', { cause });
    }
    const value = Buffer.from(bytes).toString('base64');
    this.#accessory.remember(SELECTION, { offer: this.#offerHash, value });
  }
}
