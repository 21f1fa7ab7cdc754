// One entry of a source, such as `mqtt: { get, set }`, put to work for its characteristic.
import { setMaxListeners } from 'node:events';
import {
  type Characteristic,
  fitValue,
  isButton,
  type Logger,
  type WireValue,
} from '@hapstack/accessory-model';
import { quote } from '@hapstack/util';
import { createCodec, type DeviceValue, type ValueCodec } from '../codec/codec.js';
import type { Payload } from '../codec/payload.js';
import { createReader, type Fault, type Reading } from '../codec/reader.js';
import { entriesOf } from '../schema/shapes.js';
import type { Attachment, CharacteristicWith, Keys } from '../source.js';
import { colorCodec } from './color.js';
import { counterReader } from './counter.js';
import { type Input, Link, type Outgoing, type Written } from './link.js';
import type { BindingConfig } from './schema.js';

/** A binding for each entry that `settingsOf` finds on the accessory's characteristics. */
export function bind<K extends Keys, Settings extends BindingConfig>(
  attachment: Attachment<K>,
  logger: Logger,
  settingsOf: (config: CharacteristicWith<K>) => Settings | Settings[] | undefined,
): Binding<Settings>[] {
  // Each characteristic listens to it, and Node takes more than ten for a leak.
  setMaxListeners(0, attachment.signal);
  return attachment.services
    .flatMap(({ characteristics }) => characteristics)
    .flatMap(({ config, characteristic }) =>
      entriesOf<Settings>(settingsOf(config)).map((settings) => {
        attachment.dependents.add(characteristic);
        return new Binding(characteristic, settings, logger);
      }),
    );
}

export class Binding<Settings extends BindingConfig = BindingConfig> {
  readonly characteristic: Characteristic;
  readonly settings: Settings;
  /** Its values are events, so an old one must not be repeated. */
  readonly isButton: boolean;
  readonly #link: Link;
  readonly #logger: Logger;
  readonly #read: (payload: Payload) => Reading;
  readonly #codec: Pick<ValueCodec, 'toDevice' | 'echoOf'>;
  #input: Input | undefined;
  #lastPolled: { readonly value: WireValue | undefined } | undefined;
  #hasReported = false;
  #hasWarned = false;

  constructor(characteristic: Characteristic, settings: Settings, logger: Logger) {
    this.characteristic = characteristic;
    this.settings = settings;
    this.isButton = isButton(characteristic.type);
    this.#link = Link.of(characteristic);
    this.#logger = logger;
    const { color, counter } = settings;
    const whole = color && colorCodec(color, settings, characteristic);
    this.#codec = whole ?? createCodec(settings, characteristic);
    this.#read = whole?.read ?? (counter ? counterReader : createReader)(settings, characteristic);
  }

  /** Says where its reports come from, such as `the topic hall/smoke`. Until one does, the value is unknown. */
  listensTo(origin: string): void {
    if (this.#input) return;
    const { field, map } = this.settings;
    this.#input = {
      name: field ? `the field ${quote(field)} of ${origin}` : origin,
      values: map && Object.values(map),
    };
    this.#link.inputs.push(this.#input);
  }

  /** Whether to keep the value across restarts. Unless a source says, only where nothing reports it. */
  remember(isWanted: boolean): void {
    this.#link.remember ||= isWanted;
  }

  /** `prepare` throws for a value that cannot be sent. */
  onWrite(prepare: (value: DeviceValue) => Outgoing): void {
    const { setTemplate, color } = this.settings;
    this.#link.addOutput((value, written) => {
      const variables = setTemplate || color ? this.#variables(written) : undefined;
      const sent = this.#codec.toDevice(value, variables);
      return sent === undefined ? sent : { ...prepare(sent), echo: this.#codec.echoOf(value) };
    });
  }

  /** Takes what the device sent, and says whether it was understood. */
  report(payload: Payload): boolean {
    const { characteristic } = this;
    const reading = this.#read(payload);
    if (this.#link.preview) {
      this.#link.preview(payload.text, reading);
      return true;
    }
    if (!reading) {
      // A template that has nothing to say yet is no sign of a wrong topic.
      if (this.#input && characteristic.known && !this.#hasReported)
        this.#link.heard.set(this.#input.name, payload.text);
      return true;
    }
    if ('fault' in reading) {
      this.#complain(reading, payload);
      return false;
    }
    this.#hasReported = true;
    if (this.#input) this.#link.heard.set(this.#input.name, payload.text);
    if ('value' in reading) {
      const fitted = fitValue(characteristic.props, reading.value) ?? reading.value;
      if (this.#input) this.#input.last = fitted;
      this.#link.report(reading.value, fitted);
    } else if (!this.isButton) characteristic.setUnknown();
    return true;
  }

  /** Takes what the device sent some time ago: a state, and never an event. */
  reportEarlier(payload: Payload): void {
    const { isTimed, heard } = this.#link;
    // A counter learns from it where it stands.
    if (this.isButton) this.#read(payload);
    else if (!isTimed || heard.get(this.#input?.name ?? '') !== payload.text) this.report(payload);
  }

  /** Takes the answer to a question that was put at `askedAt`, by `performance.now()`. */
  reportPolled(payload: Payload, askedAt: number): void {
    if (this.isButton && !this.settings.counter) {
      const last = this.#lastPolled;
      const reading = this.#read(payload);
      this.#lastPolled = { value: reading && 'value' in reading ? reading.value : undefined };
      if (!last || last.value === this.#lastPolled.value) return;
    }
    if (!this.#link.echoes.wroteSince(askedAt)) this.report(payload);
  }

  /** The service's characteristics by name, and those of this request as `written`. */
  #variables(written: Written): Record<string, unknown> {
    const values = this.characteristic.service.allCharacteristics.map((one) => [
      one.type.name,
      Link.find(one)?.intended ?? (one.known ? one.value : null),
    ]);
    return { ...Object.fromEntries(values), ...written, written };
  }

  #complain({ fault, hint, isLeftOut }: Fault, { text }: Payload): void {
    const { map, ignoreOthers } = this.settings;
    // Devices leave out what has not changed, and a remote's buttons share one topic.
    const isExpected = this.isButton ? isLeftOut || map || !text : isLeftOut && this.#hasReported;
    if (this.#hasWarned || ignoreOthers || isExpected) return;
    this.#hasWarned = true;
    const { accessory, type, known } = this.characteristic;
    const outcome = known ? 'The last good value stays.' : 'Its value stays unknown.';
    this.#logger.warn(
      `Accessory ${quote(accessory.id)}, ${type.name}: the device sent ${fault}. ${outcome}${hint ? ` ${hint}` : ''}`,
    );
  }
}
