// One accessory of a paired device, rebuilt as an accessory of the bridge.

import {
  Accessory,
  AccessoryInformation,
  type Characteristic,
  ConfiguredName,
  cleanName,
  defineService,
  isButton,
  isBytesFormat,
  Name,
  type Service,
  type WireValue,
} from '@hapstack/accessory-model';
import type { Id } from '@hapstack/accessory-model/link';
import type { RemoteAccessory, RemoteCharacteristic, RemoteService } from '@hapstack/controller';
import { messageOf } from '@hapstack/util';
import { isPlumbing, isStream, whyNotCharacteristic, whyNotService } from './left-out.js';
import { localType } from './local-type.js';
import type { Relay } from './relay.js';

const NAMES: readonly string[] = [Name.uuid, ConfiguredName.uuid];

interface Naming {
  /** The config's, in place of the device's own. */
  readonly name: string | undefined;
  /** For an accessory that has no name. */
  readonly fallback: string;
}

export class Mirror {
  readonly accessory: Accessory;
  /** Each as "what (why)". */
  readonly leftOut: Set<string> = new Set();
  readonly #relay: Relay;
  readonly #aid: Id;
  /** What the device calls the accessory. */
  readonly #ownName: string;
  /** By the device's iid. */
  readonly #characteristics = new Map<Id, Characteristic>();

  constructor(id: string, remote: RemoteAccessory, naming: Naming, relay: Relay) {
    const information = informationOf(remote);
    const text = (name: keyof typeof information) => String(information[name]?.value ?? '').trim();
    const version = (name: keyof typeof information) => /\d+(\.\d+){0,2}/.exec(text(name))?.[0];
    this.#relay = relay;
    this.#aid = remote.aid;
    this.#ownName = cleanName(remote.name ?? '') || cleanName(naming.fallback);
    this.accessory = new Accessory({
      id,
      name: cleanName(naming.name ?? '') || this.#ownName,
      manufacturer: text('Manufacturer') || undefined,
      model: text('Model') || undefined,
      serialNumber: text('SerialNumber') || undefined,
      firmwareRevision: version('FirmwareRevision'),
      hardwareRevision: version('HardwareRevision'),
    });
    const identify = information.Identify && { aid: remote.aid, iid: information.Identify.iid };
    if (identify) this.accessory.onIdentify((request) => relay.write(identify, true, request));
    this.#noteLostInformation(information);
    this.#addServices(
      remote.services.filter((service) => !isPlumbing(service) && !isStream(service)),
    );
  }

  show(iid: Id, value: WireValue): void {
    const local = this.#characteristics.get(iid);
    local?.update(this.#usable(local, value));
  }

  /** Takes the values that the controller has, none of which is a press. */
  showKnown(): void {
    for (const [iid, local] of this.#characteristics) {
      if (isButton(local.type)) continue;
      const value = this.#relay.find({ aid: this.#aid, iid })?.value;
      if (value !== undefined) this.show(iid, value);
      else if (local.props.perms.includes('ev')) local.setUnknown();
    }
  }

  /** The accessory has only what its constructor was given, and Identify. */
  #noteLostInformation(information: ReturnType<typeof informationOf>): void {
    const kept = this.accessory.information.allCharacteristics.map(({ type }) => type.uuid);
    for (const remote of Object.values(information)) {
      const isLost = !kept.includes(remote.uuid) && !isPlumbing(remote);
      if (isLost)
        this.leftOut.add(`${remote.name} (the bridge gives its own accessory information)`);
    }
  }

  #addServices(remotes: readonly RemoteService[]): void {
    const locals = new Map<RemoteService, Service>();
    for (const remote of remotes) {
      this.#attempt(remote.typeName ?? remote.type, whyNotService(remote), () => {
        const service = this.#addService(remote);
        if (service.allCharacteristics.length > 0) locals.set(remote, service);
        else this.accessory.removeService(service);
      });
    }
    for (const [remote, service] of locals) {
      if (remote.primary) service.setPrimary();
      const linked = remote.linked.flatMap((other) => locals.get(other) ?? []);
      service.link(...linked.filter((other) => other !== service));
    }
  }

  /** Its type requires nothing, so that no value is made up for what the device lacks. */
  #addService({ typeName, uuid, iid, hidden, all }: RemoteService): Service {
    const type = defineService({ name: typeName ?? uuid, uuid });
    const service: Service = this.accessory.addService(type, {}, { id: String(iid), hidden });
    // A vendor's description must not take the name of one of Apple's types.
    const ordered = [
      ...all.filter((one) => one.definition),
      ...all.filter((one) => !one.definition),
    ];
    for (const remote of ordered.filter((one) => !isPlumbing(one))) {
      this.#attempt(remote.name, whyNotCharacteristic(remote), () =>
        this.#addCharacteristic(service, remote),
      );
    }
    return service;
  }

  #addCharacteristic(service: Service, remote: RemoteCharacteristic): void {
    const relay = this.#relay;
    const id = { aid: remote.aid, iid: remote.iid };
    const type = localType(remote, (name) => name in service.characteristics);
    const local: Characteristic = service.addCharacteristic(type);
    if (NAMES.includes(type.uuid)) {
      local.update(
        cleanName(this.#renamed(remote.service.name ?? '')) ||
          numberedName(remote.service, this.accessory.name),
      );
    }
    const { perms, format } = type;
    if (perms.includes('pw')) local.onSet((value, request) => relay.write(id, value, request));
    // Bytes that send no events are answers to commands, or logs: no last value stands for them.
    const isLive = isBytesFormat(format) && (perms.includes('wr') || !perms.includes('ev'));
    if (perms.includes('pr') && !isButton(type)) {
      const isKnown = () => !isLive && relay.find(id)?.value !== undefined;
      local.onGet(() =>
        isKnown() ? local.value : relay.read(id).then((value) => this.#usable(local, value)),
      );
    }
    this.#characteristics.set(remote.iid, local);
  }

  /** HomeKit takes no empty name, so then the one that is there stays. */
  #usable(local: Characteristic, value: WireValue): WireValue {
    if (!NAMES.includes(local.type.uuid)) return value;
    const name = this.#renamed(String(value));
    const cleaned = cleanName(name);
    if (cleaned === '') return local.value;
    return local.type.uuid === Name.uuid ? cleaned : name;
  }

  /** A tile shows its service's name, so one that is named after the accessory is renamed with it. */
  #renamed(serviceName: string): string {
    const [own, name, cleaned] = [this.#ownName, this.accessory.name, cleanName(serviceName)];
    if (name === own || !`${cleaned} `.startsWith(`${own} `)) return serviceName;
    return cleanName(name + cleaned.slice(own.length));
  }

  #attempt(what: string, whyNot: string | undefined, add: () => void): void {
    try {
      if (whyNot) this.leftOut.add(`${what} (${whyNot})`);
      else add();
    } catch (error) {
      this.leftOut.add(`${what} (${messageOf(error)})`);
    }
  }
}

function informationOf({
  services,
}: RemoteAccessory): Partial<RemoteService<typeof AccessoryInformation>['characteristics']> {
  const service = services.find(({ uuid }) => uuid === AccessoryInformation.uuid);
  return service?.as(AccessoryInformation)?.characteristics ?? {};
}

/** What a service is called until its device names it. Those of one type are numbered. */
function numberedName(service: RemoteService, fallback: string): string {
  const alike = service.accessory.services.filter(({ uuid }) => uuid === service.uuid);
  const { ServiceLabelIndex } = service.characteristics;
  const number = ServiceLabelIndex?.value || alike.indexOf(service) + 1;
  // A name holds 64 bytes, and the number must not be what is cut off.
  const { read } = new TextEncoder().encodeInto(fallback, new Uint8Array(58));
  return alike.length > 1 ? `${fallback.slice(0, read).trim()} ${number}` : fallback;
}
