// The announcements that are in force, by device, and the limits on them. It does no I/O.
import type { DeviceNames, FoundDevice } from './description.js';

const LARGEST_ANNOUNCEMENT = 256 << 10;
const MOST_PER_DEVICE = 500;
/** In characters of all announcements. A stranger may fill only half of it. */
const ROOM = 64 << 20;

/** One message, as a finder has read it. */
export interface Announcement<Part> {
  /** Any of the `ids` makes it the same device. The first one seen becomes its accessory's id. */
  readonly device: Omit<DeviceNames, 'id'> & { readonly ids: readonly [string, ...string[]] };
  readonly part: Part;
  /** The causes for which pieces of it were left out. */
  readonly problems?: readonly string[] | undefined;
  /** Where its state comes. A device tells that right away, and may not retain it. */
  readonly stateTopics?: readonly string[] | undefined;
}

/** What a finder knows of its format. */
export interface AnnouncementFormat<Part> {
  /** The topic filters that announcements come on. */
  readonly filters: readonly string[];
  /** The same topics in smaller shares, for a broker that retains more than it sends at once. */
  readonly narrowFilters?: readonly string[] | undefined;
  /** `undefined` for a message that changes nothing. Throws the cause for a bad one. */
  read(topic: string, payload: string): Announcement<Part> | undefined;
  /** `parts` are in the order in which their topics last changed. */
  describe(id: string, parts: readonly Part[]): FoundDevice;
  /** Published after each connection, for devices that announce only when asked. */
  readonly greeting?: { readonly topic: string; readonly payload: string } | undefined;
}

export type StoredAnnouncement = readonly [topic: string, payload: string, device: string];

interface Held<Part> {
  readonly payload: string;
  readonly device: string;
  readonly announcement: Announcement<Part>;
}

export interface Admission {
  readonly maxDevices: number;
  /** Whether this id has had an accessory. */
  isListed(id: string): boolean;
  /** Whether the config names it as one to serve. */
  isAskedFor(device: DeviceNames): boolean;
}

export class Announcements<Part> {
  readonly #format: AnnouncementFormat<Part>;
  readonly #admission: Admission;
  readonly #byTopic = new Map<string, Held<Part>>();
  readonly #byDevice = new Map<string, Map<string, Held<Part>>>();
  /** From each id that a device has to the one that it goes by. */
  readonly #aliases = new Map<string, string>();
  readonly #changed = new Set<string>();
  #size = 0;

  constructor(format: AnnouncementFormat<Part>, admission: Admission) {
    this.#format = format;
    this.#admission = admission;
  }

  /** Gives what is now in force on the topic. Throws the cause for one that is refused. */
  hear(topic: string, payload: string, knownAs?: string): Announcement<Part> | undefined {
    const earlier = this.#byTopic.get(topic);
    if (payload === earlier?.payload) return earlier.announcement;
    if (payload.trim() === '') return void this.#drop(topic);
    if (payload.length > LARGEST_ANNOUNCEMENT) throw new Error('it is larger than 256 KiB');
    const announcement = this.#format.read(topic, payload);
    if (!announcement) return earlier?.announcement;
    const device = knownAs ?? this.#idOf(announcement);
    if (device !== earlier?.device) this.#admit({ ...announcement.device, id: device });
    const growth = payload.length - (earlier?.payload.length ?? 0);
    if (this.#size + growth > ROOM) throw new Error('announcements have filled their 64 MiB');
    if (device === earlier?.device) this.#size -= earlier.payload.length;
    else this.#drop(topic);
    const held = { payload, device, announcement };
    // The latest goes last, so that a device's new name counts from its first announcement.
    this.#byTopic.delete(topic);
    this.#byDevice.get(device)?.delete(topic);
    this.#byTopic.set(topic, held);
    this.#byDevice.set(device, (this.#byDevice.get(device) ?? new Map()).set(topic, held));
    for (const id of announcement.device.ids)
      if (!this.#aliases.has(id)) this.#aliases.set(id, device);
    this.#size += payload.length;
    this.#changed.add(device);
    return announcement;
  }

  topicsOf(device: string): string[] {
    return [...(this.#byDevice.get(device)?.keys() ?? [])];
  }

  dropDevice(device: string): void {
    for (const topic of this.topicsOf(device)) this.#drop(topic);
  }

  get hasChanges(): boolean {
    return this.#changed.size > 0;
  }

  /** Up to `most` of the devices that have changed, with `undefined` for one that is gone. */
  takeChanges(most: number): [id: string, device: FoundDevice | undefined][] {
    return [...this.#changed].slice(0, most).map((id) => {
      this.#changed.delete(id);
      const held = this.#byDevice.get(id);
      const parts = held && [...held.values()].map(({ announcement }) => announcement.part);
      return [id, parts && this.#format.describe(id, parts)];
    });
  }

  toStored(): StoredAnnouncement[] {
    return [...this.#byTopic].map(([topic, { payload, device }]) => [topic, payload, device]);
  }

  #idOf({ device: { ids } }: Announcement<Part>): string {
    const known = ids.map((id) => this.#aliases.get(id)).find(Boolean);
    return known ?? ids.find((id) => this.#admission.isListed(id)) ?? ids[0];
  }

  /** A device that is already in the home gets in, however many strangers there are. */
  #admit(device: DeviceNames): void {
    const { maxDevices, isListed, isAskedFor } = this.#admission;
    const held = this.#byDevice.get(device.id);
    if (held && held.size >= MOST_PER_DEVICE)
      throw new Error(`its device has ${MOST_PER_DEVICE} announcements already`);
    if (isListed(device.id) || isAskedFor(device)) return;
    if (!held && this.#byDevice.size >= maxDevices)
      throw new Error(`there are ${maxDevices} devices already, which is maxDevices`);
    if (this.#size > ROOM / 2) throw new Error('new devices have filled their 32 MiB');
  }

  #drop(topic: string): void {
    const held = this.#byTopic.get(topic);
    if (!held) return;
    const siblings = this.#byDevice.get(held.device);
    this.#byTopic.delete(topic);
    siblings?.delete(topic);
    if (siblings?.size === 0) this.#byDevice.delete(held.device);
    for (const id of held.announcement.device.ids) {
      const isInUse = [...(siblings?.values() ?? [])].some(({ announcement }) =>
        announcement.device.ids.includes(id),
      );
      if (!isInUse && this.#aliases.get(id) === held.device) this.#aliases.delete(id);
    }
    this.#size -= held.payload.length;
    this.#changed.add(held.device);
  }
}
