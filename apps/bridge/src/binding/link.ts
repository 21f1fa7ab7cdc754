// A characteristic's inputs and outputs, of all its sources together: a write may go out over HTTP
// while its echo comes in over MQTT.
import {
  type Characteristic,
  type HandlerRequest,
  Status,
  StatusError,
  type WireValue,
} from '@hapstack/accessory-model';
import type { Reading } from '../codec/reader.js';
import { Echoes } from './echoes.js';

/** One message to a device, ready to go. */
export interface Outgoing {
  /** Equal messages have equal keys. */
  readonly key: string;
  send(signal: AbortSignal): Promise<unknown>;
}

/** One way in which the device reports. */
export interface Input {
  /** For people, such as `the topic hall/smoke`. It holds no secret. */
  readonly name: string;
  /** The only values that it can report, where it has a `map`. */
  readonly values?: readonly unknown[] | undefined;
  /** What it has last reported. */
  last?: WireValue;
  /** The last payload that held a value, by its topic. It outlives a reload. */
  heard: Map<string, string>;
}

/** `isPrompted` is true of an answer to the bridge's question, and of the echo of its write. */
type ReportListener = (value: WireValue, isPrompted: boolean) => void;

/** The values of one request's writes to a service, by name. */
export type Written = Readonly<Record<string, WireValue>>;

/** `echo` is what the value will come back as. */
type Prepared = Outgoing & { readonly echo: WireValue };

/** One way to write to the device. It throws for a value that cannot be sent, or may send nothing. */
type Output = (value: WireValue, written: Written) => Prepared | undefined;

interface Write {
  readonly link: Link;
  readonly value: WireValue;
  readonly request: Pick<HandlerRequest, 'signal'>;
  resolve(outcome: Promise<void>): void;
}

const links = new WeakMap<Characteristic, Link>();
/** By service: the writes of the request under way. */
const requests = new WeakMap<object, Write[]>();

export class Link {
  readonly characteristic: Characteristic;
  readonly inputs: Input[] = [];
  readonly outputs: Output[] = [];
  readonly echoes: Echoes;
  /** The topic of the latest report. It outlives a reload. */
  lastTopic: string | undefined;
  /** Whether the value is kept across restarts, where a source has a say in that. */
  remember: boolean | undefined;
  /** Sees each report first. With `true` it has dealt with it, and the value is not shown. */
  intercept: ((value: WireValue, isAnswer: boolean) => boolean) | undefined;
  /** Takes every message in place of the characteristic, for an entry that is only tried out. */
  preview: ((text: string, reading: Reading) => void) | undefined;
  /** While it gives `true`, writes are taken and not sent. */
  holdsBack: (() => boolean) | undefined;
  /** Called as a write is made. What it sends is part of the same request. */
  accompany: ((value: WireValue) => void) | undefined;
  readonly #reportListeners = new Set<ReportListener>();
  #underWay: Write | undefined;

  static of(characteristic: Characteristic): Link {
    const link = links.get(characteristic) ?? new Link(characteristic);
    links.set(characteristic, link);
    return link;
  }

  /** Unlike `of`, it makes none. */
  static find(characteristic: Characteristic): Link | undefined {
    return links.get(characteristic);
  }

  private constructor(characteristic: Characteristic) {
    this.characteristic = characteristic;
    this.echoes = new Echoes(characteristic);
  }

  /** The value once the writes under way have gone through, if it is known. */
  get intended(): WireValue | undefined {
    const { known, value } = this.characteristic;
    return this.#underWay?.value ?? (known ? value : undefined);
  }

  /** Whether a value has come since the accessory was built. */
  get hasReported(): boolean {
    return this.inputs.some(({ last }) => last !== undefined);
  }

  /** The names of the inputs that have never given a value. */
  get silent(): string[] {
    const names = new Set(this.inputs.map(({ name }) => name));
    for (const { name, heard } of this.inputs) if (heard.size > 0) names.delete(name);
    return [...names];
  }

  /** Goes on from a link with the same settings, as a device will not repeat itself after a reload. */
  takeOver({ characteristic, inputs, lastTopic }: Link): void {
    for (const [at, input] of this.inputs.entries()) input.heard = inputs[at]?.heard ?? input.heard;
    this.lastTopic = lastTopic;
    if (characteristic.known) this.characteristic.update(characteristic.value);
    else this.characteristic.setUnknown();
  }

  addOutput(output: Output): void {
    const isFirst = this.outputs.push(output) === 1;
    if (isFirst && this.characteristic.props.perms.includes('pw'))
      this.characteristic.onSet((value, request) => this.send(value, request));
  }

  /** Hears of every report, also of one that changes nothing. */
  onReport(listener: ReportListener, signal: AbortSignal): void {
    this.#reportListeners.add(listener);
    signal.addEventListener('abort', () => this.#reportListeners.delete(listener));
  }

  /** `fitted` is `value` in the characteristic's range and steps. */
  report(value: WireValue, fitted: WireValue, isAnswer: boolean): void {
    const isEcho = !this.intercept?.(fitted, isAnswer) && this.echoes.report(value, fitted);
    for (const listener of this.#reportListeners) listener(fitted, isAnswer || isEcho);
  }

  /** Whether the device can be told `value`, by other messages than those for `other`. */
  tellsApart(value: WireValue, other: WireValue): boolean {
    const keysOf = (one: WireValue): string[] => {
      try {
        return this.#prepare(one, { [this.characteristic.type.name]: one }).map(({ key }) => key);
      } catch {
        return [];
      }
    };
    const others = keysOf(other);
    return keysOf(value).some((key) => !others.includes(key));
  }

  /** Sends the value, along with whatever else one request writes to the same service. */
  send(value: WireValue, request: Write['request']): Promise<void> {
    const { service } = this.characteristic;
    const begun = requests.get(service);
    const writes = begun?.every(({ link }) => link !== this) ? begun : [];
    requests.set(service, writes);
    // The handlers of one request are all called in one run of code.
    if (writes.length === 0) queueMicrotask(() => Link.#sendTogether(writes, service));
    return new Promise((resolve) => {
      this.#underWay = { link: this, value, request, resolve };
      writes.push(this.#underWay);
      this.accompany?.(value);
    });
  }

  /** Equal messages go once: hue and saturation may both stand for the whole colour. */
  static #sendTogether(writes: readonly Write[], service: object): void {
    if (requests.get(service) === writes) requests.delete(service);
    const written = Object.fromEntries(
      writes.map(({ link, value }) => [link.characteristic.type.name, value]),
    );
    const sent = new Map<string, Promise<unknown>>();
    for (const write of writes) write.resolve(write.link.#carryOut(write, written, sent));
  }

  async #carryOut(
    write: Write,
    written: Written,
    sent: Map<string, Promise<unknown>>,
  ): Promise<void> {
    const { value, request } = write;
    const sendOnce = ({ key, send }: Outgoing) => {
      if (!sent.has(key)) sent.set(key, send(request.signal));
      return sent.get(key);
    };
    try {
      const messages = this.holdsBack?.() ? [] : this.#prepare(value, written);
      const [first] = messages;
      if (first)
        await this.echoes.write(value, first.echo, () => Promise.all(messages.map(sendOnce)));
    } finally {
      if (this.#underWay === write) this.#underWay = undefined;
    }
  }

  /** An output that has no word for the value is passed over, unless none has one. */
  #prepare(value: WireValue, written: Written): Prepared[] {
    const refusals: StatusError[] = [];
    const messages = this.outputs.flatMap((output) => {
      try {
        return output(value, written) ?? [];
      } catch (error) {
        if (!(error instanceof StatusError) || error.status !== Status.InvalidValue) throw error;
        refusals.push(error);
        return [];
      }
    });
    if (refusals.length > 0 && refusals.length === this.outputs.length) throw refusals[0];
    return messages;
  }
}
