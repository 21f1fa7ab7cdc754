// What the network has said about HAP services, and what we still have to ask. It has no socket and
// no clock: every call is told the time, in milliseconds.
import type { ResponsePacket } from 'multicast-dns';
import { MAX_ADDRESSES_PER_DEVICE, MAX_BROWSED_INSTANCES } from '../limits.js';
import { isLoopback, usableAddresses } from './addresses.js';
import { addressKind } from './interfaces.js';
import { hapService, type ServiceProtocol } from './multicast.js';
import { type IpSighting, readTxt, type TxtFields, toSighting } from './sighting.js';

export type DnsRecord = ResponsePacket['answers'][number];

export interface Question {
  readonly name: string;
  readonly type: 'PTR' | 'SRV' | 'TXT' | 'A' | 'AAAA';
}

/** Where a packet came from. */
export interface Origin {
  readonly address: string;
  /** For the link-local addresses in it, if we can tell. */
  readonly zone?: string | undefined;
}

interface Held<T> {
  readonly value: T;
  readonly received: number;
  readonly lifetime: number;
}

interface Instance {
  readonly name: string;
  pointer?: Held<true> | undefined;
  service?: Held<{ hostName: string; port: number }> | undefined;
  txt?: Held<TxtFields> | undefined;
  addresses: Held<string>[];
  /** When to ask for what is missing, and how long to wait after that. */
  askAt: number;
  askDelay: number;
}

const MAX_TTL_SECONDS = 4500;
const FIRST_ASK_DELAY = 1_000;
const MAX_ASK_DELAY = 10 * 60_000;
/** A record with the cache-flush bit replaces those of its kind that are older than this. */
const FLUSH_AGE = 1_000;

export class RecordCache {
  /** By lower-case name, the least recently heard first. */
  readonly #instances = new Map<string, Instance>();
  readonly #service: string;

  constructor(protocol?: ServiceProtocol) {
    this.#service = hapService(protocol);
  }

  /** Takes in one packet's records, and gives the names of the instances that it spoke of. */
  add(records: readonly DnsRecord[], origin: Origin, now: number): Set<string> {
    const heard = new Set<string>();
    for (const record of records) {
      const name = this.#addServiceRecord(record, now);
      if (name) heard.add(name);
    }
    // Second, because only the addresses of services that we know are kept.
    for (const record of records) {
      if (record.type !== 'A' && record.type !== 'AAAA') continue;
      const address = scoped(record.data, origin);
      if (!address) continue;
      const host = record.name.toLowerCase();
      for (const instance of this.#instances.values()) {
        if (instance.service?.value.hostName !== host) continue;
        addAddress(instance, hold(address, record.ttl, now), record.flush ?? false);
        heard.add(instance.name);
      }
    }
    return heard;
  }

  /** Forgets what has run out, and tells whether there was any. */
  expire(now: number): boolean {
    let expired = false;
    const live = <T>(held: Held<T> | undefined): Held<T> | undefined => {
      if (!held || now < held.received + held.lifetime) return held;
      expired = true;
      return undefined;
    };
    for (const [key, instance] of this.#instances) {
      instance.pointer = live(instance.pointer);
      instance.service = live(instance.service);
      instance.txt = live(instance.txt);
      instance.addresses = instance.addresses.filter(live);
      if (!instance.pointer && !instance.service && !instance.txt) this.#instances.delete(key);
    }
    return expired;
  }

  /** What to ask now: records that are missing or near their end, less often each time. */
  questions(now: number): Question[] {
    const questions = new Map<string, Question>();
    for (const instance of this.#instances.values()) {
      const wanted = wantedRecords(instance, this.#service, now);
      if (wanted.length === 0) {
        instance.askAt = 0;
        instance.askDelay = FIRST_ASK_DELAY;
      } else if (now >= instance.askAt) {
        for (const question of wanted) questions.set(question.type + question.name, question);
        instance.askAt = now + instance.askDelay;
        instance.askDelay = Math.min(2 * instance.askDelay, MAX_ASK_DELAY);
      }
    }
    return [...questions.values()];
  }

  /** The devices that can be reached, by id. Of two instances of one id, the later SRV comes first. */
  sightings(): Map<string, { instance: string; sighting: IpSighting }> {
    const sightings = new Map<string, { instance: string; sighting: IpSighting }>();
    const heardAt = ({ service }: Instance): number => service?.received ?? 0;
    const instances = [...this.#instances.values()].sort((a, b) => heardAt(a) - heardAt(b));
    for (const { name, service, txt, addresses: held } of instances) {
      const addresses = usableAddresses(held.map(({ value }) => value));
      if (!service?.value.port || !txt || addresses.length === 0) continue;
      const sighting = toSighting(name, txt.value, { addresses, ...service.value });
      if (!sighting) continue;
      const older = sightings.get(sighting.id)?.sighting;
      const alternates = older && [
        { addresses: older.addresses, port: older.port },
        ...(older.alternates ?? []),
      ];
      sightings.set(sighting.id, {
        instance: name,
        sighting: { ...sighting, ...(alternates && { alternates }) },
      });
    }
    return sightings;
  }

  #addServiceRecord(record: DnsRecord, now: number): string | undefined {
    if (record.type !== 'PTR' && record.type !== 'SRV' && record.type !== 'TXT') return undefined;
    const name = record.type === 'PTR' ? record.data : record.name;
    const key = name.toLowerCase();
    if (!key.endsWith(`.${this.#service}`)) return undefined;
    if (record.ttl === 0) {
      // Some responders withdraw the old TXT record when they change it, which is no goodbye.
      const known = this.#instances.get(key)?.service?.value.port;
      const leaves = record.type === 'PTR' || (record.type === 'SRV' && record.data.port === known);
      return leaves && this.#instances.delete(key) ? name : undefined;
    }

    const instance = this.#touch(key, name);
    if (record.type === 'PTR') {
      instance.pointer = hold(true, record.ttl, now);
    } else if (record.type === 'TXT') {
      instance.txt = hold(readTxt([record.data].flat()), record.ttl, now);
    } else if (record.type === 'SRV') {
      const hostName = record.data.target.toLowerCase();
      if (instance.service?.value.hostName !== hostName) instance.addresses = [];
      if (!instance.service) instance.askAt = 0;
      instance.service = hold({ hostName, port: record.data.port }, record.ttl, now);
    }
    return instance.name;
  }

  #touch(key: string, name: string): Instance {
    const known = this.#instances.get(key);
    this.#instances.delete(key);
    if (this.#instances.size >= MAX_BROWSED_INSTANCES) {
      const entries = [...this.#instances];
      const [victim] =
        entries.find(([, other]) => other.addresses.length === 0) ?? entries[0] ?? [];
      this.#instances.delete(victim as string);
    }
    const instance = known ?? { name, addresses: [], askAt: 0, askDelay: FIRST_ASK_DELAY };
    this.#instances.set(key, instance);
    return instance;
  }
}

function hold<T>(value: T, ttl: number | undefined, now: number): Held<T> {
  return { value, received: now, lifetime: Math.min(ttl ?? 0, MAX_TTL_SECONDS) * 1000 };
}

function scoped(address: string, origin: Origin): string | undefined {
  if (isLoopback(address)) return isLoopback(origin.address) ? address : undefined;
  if (addressKind(address) !== 'link-local') return address;
  return origin.zone && `${address}%${origin.zone}`;
}

function addAddress(instance: Instance, address: Held<string>, flush: boolean): void {
  const isIpv6 = address.value.includes(':');
  const flushes = flush && address.lifetime > 0 && !isLoopback(address.value);
  const kept = instance.addresses.filter(
    ({ value, received }) =>
      !(flushes && value.includes(':') === isIpv6 && received < address.received - FLUSH_AGE) ||
      value === address.value,
  );
  // A known address keeps its place, so that a mere repeat does not look like a change.
  const index = kept.findIndex(({ value }) => value === address.value);
  kept.splice(index < 0 ? kept.length : index, 1, ...(address.lifetime > 0 ? [address] : []));
  instance.addresses = kept.slice(-MAX_ADDRESSES_PER_DEVICE);
}

function wantedRecords(
  { name, service, txt, addresses }: Instance,
  type: string,
  now: number,
): Question[] {
  const stale = (held: Held<unknown> | undefined): boolean =>
    !held || now >= held.received + 0.8 * held.lifetime;
  const questions: Question[] = [];
  if (stale(service)) questions.push({ name, type: 'SRV' });
  if (stale(txt)) questions.push({ name, type: 'TXT' });
  // The DNS codec cannot write a dot inside a label, but a browse brings the same records.
  if (questions.length > 0 && name.slice(0, -type.length - 1).includes('.')) {
    questions.splice(0, questions.length, { name: type, type: 'PTR' });
  }
  if (service && (addresses.length === 0 || addresses.some(stale))) {
    const host = service.value.hostName;
    questions.push({ name: host, type: 'A' }, { name: host, type: 'AAAA' });
  }
  return questions;
}
