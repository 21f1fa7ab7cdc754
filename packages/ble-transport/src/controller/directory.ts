// Finds HAP's characteristics among GATT's, discovering no more than it has to.
import { gattUuid, hapType, view } from '@hapstack/pdu';
import { CHARACTERISTIC_IID_UUID, SERVICE_IID_UUID } from '../gatt-names.js';
import type { GattCharacteristic, GattService } from '../radio/central.js';

/** Where a characteristic is. Types can repeat, and then only the iid tells them apart. */
export interface GattPath {
  readonly serviceType: string;
  readonly type: string;
  readonly iid?: number;
}

export interface Target {
  readonly type: string;
  readonly iid: number;
  readonly gatt: GattCharacteristic;
}

export interface ServiceListing {
  readonly type: string;
  readonly iid: number;
  readonly targets: readonly Target[];
}

function instanceId(bytes: Uint8Array | undefined): number {
  return bytes && bytes.length >= 2 ? view(bytes).readUInt16LE() : 0;
}

export class Directory {
  readonly #services: readonly GattService[];
  readonly #iids = new Map<GattCharacteristic, number>();

  constructor(services: readonly GattService[]) {
    this.#services = services;
  }

  get serviceCount(): number {
    return this.#services.length;
  }

  async find({ serviceType, type, iid }: GattPath): Promise<Target | undefined> {
    const [serviceUuid, uuid] = [gattUuid(serviceType), gattUuid(type)];
    const services = this.#services.filter((service) => service.uuid === serviceUuid);
    for (const service of services) {
      const candidates = (await service.characteristics()).filter((gatt) => gatt.uuid === uuid);
      const alone = services.length === 1 && candidates.length === 1;
      for (const gatt of candidates) {
        const found = alone && iid !== undefined ? iid : await this.#iidOf(gatt);
        if (found === (iid ?? found)) return { type, iid: found, gatt };
      }
    }
    return undefined;
  }

  /** Nothing for a service that is not HAP's. Whatever has no iid, or the iid 0, is left out. */
  async list(index: number): Promise<ServiceListing | undefined> {
    const service = this.#services[index];
    const type = service && hapType(service.uuid);
    if (!service || !type) return undefined;
    const characteristics = await service.characteristics();
    const iid = instanceId(await characteristics.find(isServiceIid)?.read());
    if (iid === 0) return undefined;

    const targets: Target[] = [];
    for (const gatt of characteristics) {
      const targetType = isServiceIid(gatt) ? undefined : hapType(gatt.uuid);
      const targetIid = targetType ? await this.#iidOf(gatt) : 0;
      if (targetType && targetIid !== 0) targets.push({ type: targetType, iid: targetIid, gatt });
    }
    return { type, iid, targets };
  }

  async #iidOf(gatt: GattCharacteristic): Promise<number> {
    const iid =
      this.#iids.get(gatt) ?? instanceId(await gatt.readDescriptor(CHARACTERISTIC_IID_UUID));
    this.#iids.set(gatt, iid);
    return iid;
  }
}

function isServiceIid({ uuid }: GattCharacteristic): boolean {
  return uuid === SERVICE_IID_UUID;
}
