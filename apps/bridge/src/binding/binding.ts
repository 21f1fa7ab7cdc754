// Ties a characteristic to a device, whichever way that is reached.
import { setMaxListeners } from 'node:events';
import {
  type Characteristic,
  fitValue,
  type HandlerRequest,
  isButton,
  type Logger,
  type WireValue,
} from '@hapstack/accessory-model';
import { createCodec, type DeviceValue, type ValueCodec } from '../codec/codec.js';
import type { Payload } from '../codec/payload.js';
import type { CodecConfig } from '../codec/schema.js';
import type { Attachment, CharacteristicWith, Keys } from '../source.js';
import { Echoes } from './echoes.js';

const LONGEST_SHOWN = 80;

/** A write over HTTP and its echo on a webhook pass through two sources, and must meet. */
const echoesOf = new WeakMap<Characteristic, Echoes>();

/** A binding for each of the accessory's characteristics that `settingsOf` has settings for. */
export function bind<K extends Keys, Settings extends CodecConfig>(
  attachment: Attachment<K>,
  logger: Logger,
  settingsOf: (config: CharacteristicWith<K>) => Settings | undefined,
): Binding<Settings>[] {
  // Each characteristic listens to it, and Node takes more than ten for a leak.
  setMaxListeners(0, attachment.signal);
  return attachment.services
    .flatMap(({ characteristics }) => characteristics)
    .flatMap(({ config, characteristic }) => {
      const settings = settingsOf(config);
      return settings ? new Binding(characteristic, settings, logger) : [];
    });
}

export class Binding<Settings extends CodecConfig = CodecConfig> {
  readonly characteristic: Characteristic;
  readonly settings: Settings;
  /** Its values are events, so an old one must not be repeated. */
  readonly isButton: boolean;
  readonly #logger: Logger;
  readonly #codec: ValueCodec;
  readonly #echoes: Echoes;
  #lastPolled: { readonly value: WireValue | undefined } | undefined;
  #hasReported = false;
  #hasWarned = false;

  constructor(characteristic: Characteristic, settings: Settings, logger: Logger) {
    this.characteristic = characteristic;
    this.settings = settings;
    this.isButton = isButton(characteristic.type);
    this.#logger = logger;
    this.#codec = createCodec(settings, characteristic);
    this.#echoes = echoesOf.get(characteristic) ?? new Echoes(characteristic);
    echoesOf.set(characteristic, this.#echoes);
  }

  /** Keeps the value across restarts, for a device that cannot be asked for it. */
  remember(): void {
    if (!this.isButton && this.characteristic.props.perms.includes('pr'))
      this.characteristic.stored();
  }

  onWrite(send: (value: DeviceValue, request: HandlerRequest) => Promise<unknown>): void {
    const { characteristic } = this;
    characteristic.onSet((value, request) => {
      const sent = this.#codec.toDevice(value);
      if (sent === undefined) return;
      const echo = this.#codec.echoOf(value);
      return this.#echoes.write(value, echo, () => send(sent, request));
    });
  }

  /** Takes what the device sent, and says whether it held a value. */
  report(payload: Payload): boolean {
    const raw = this.#pick(payload);
    const value = this.#codec.fromDevice(raw);
    const fitted = fitValue(this.characteristic.props, value);
    if (value === undefined || fitted === undefined) {
      this.#complain(raw, payload);
      return false;
    }
    this.#hasReported = true;
    this.#echoes.report(value, fitted);
    return true;
  }

  /** Takes the answer to a question that was put at `askedAt`, by `performance.now()`. */
  reportPolled(payload: Payload, askedAt: number): void {
    if (this.isButton) {
      const last = this.#lastPolled;
      this.#lastPolled = { value: this.#codec.fromDevice(this.#pick(payload)) };
      if (!last || last.value === this.#lastPolled.value) return;
    }
    if (!this.#echoes.wroteSince(askedAt)) this.report(payload);
  }

  #pick(payload: Payload): unknown {
    const { field } = this.settings;
    return field === undefined ? payload.text : payload.field(field);
  }

  #complain(raw: unknown, payload: Payload): void {
    if (this.#hasWarned) return;
    const { field, map } = this.settings;
    const isAbsent = raw === undefined || raw === null || raw === '';
    const isLeftOut = isAbsent && field !== undefined && payload.hasFields;
    // Devices leave out what has not changed, and a remote's buttons share one topic.
    if (this.isButton ? isAbsent || map : isLeftOut && this.#hasReported) return;
    this.#hasWarned = true;
    const { accessory, type } = this.characteristic;
    const problem =
      isAbsent && field !== undefined
        ? `no JSON with the field ${JSON.stringify(field)}`
        : `${show(raw)}, which ${map ? 'is not in the map' : 'makes no sense here'}`;
    const hint =
      field === undefined && payload.hasFields ? ' To pick from JSON, give a field.' : '';
    this.#logger.warn(
      `Accessory ${JSON.stringify(accessory.id)}, ${type.name}: the device sent ${problem}. The last good value stays.${hint}`,
    );
  }
}

function show(raw: unknown): string {
  if (typeof raw === 'object') return 'a list or a group of keys';
  const text = String(raw);
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}
