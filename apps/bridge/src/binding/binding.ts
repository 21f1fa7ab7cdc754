// Binds one entry of a source, such as `mqtt: { get, set }`, to its characteristic: it reads what
// the device sends, and converts what is written.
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
import type { BindingConfig, TimerConfig } from './schema.js';

/** A device that has not answered a question by then is not going to. */
const ANSWER_WITHIN = 5000;
/** Of the topics behind one wildcard, so many are told apart. */
const MOST_TOPICS = 1000;

/** `value` is what `resetAfter` goes back to. */
type Timers = TimerConfig & { readonly value?: unknown };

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
        return new Binding(characteristic, settings, logger, config as Timers);
      }),
    );
}

export class Binding<Settings extends BindingConfig = BindingConfig> {
  readonly characteristic: Characteristic;
  readonly settings: Settings;
  readonly timers: Timers;
  /** Its values are events, so an old one must not be repeated. */
  readonly isButton: boolean;
  readonly #link: Link;
  readonly #logger: Logger;
  readonly #read: (payload: Payload) => Reading;
  readonly #codec: Pick<ValueCodec, 'toDevice' | 'echoOf'>;
  #input: Input | undefined;
  #lastPolled: { readonly value: WireValue | undefined } | undefined;
  #answerUntil = 0;
  #hasReported = false;
  #hasWarned = false;

  constructor(
    characteristic: Characteristic,
    settings: Settings,
    logger: Logger,
    timers: Timers = {},
  ) {
    this.characteristic = characteristic;
    this.settings = settings;
    this.timers = timers;
    this.isButton = isButton(characteristic.type);
    this.#link = Link.of(characteristic);
    this.#logger = logger;
    const { color, counter } = settings;
    const whole = color && colorCodec(color, settings, characteristic);
    this.#codec = whole ?? createCodec(settings, characteristic);
    this.#read = whole?.read ?? (counter ? counterReader : createReader)(settings, characteristic);
  }

  /** `origin` is such as `the topic hall/smoke`. Until a report comes from it, the value is unknown. */
  listensTo(origin: string): void {
    if (this.#input) return;
    const { field, map } = this.settings;
    this.#input = {
      name: field ? `the field ${quote(field)} of ${origin}` : origin,
      values: map && Object.values(map),
      heard: new Map(),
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

  /** The device has just been asked for its state, so its next report is the answer. */
  expectAnswer(): void {
    this.#answerUntil = performance.now() + ANSWER_WITHIN;
  }

  /** Takes what the device has just sent, and says whether it was understood. */
  report(payload: Payload): boolean {
    const isAnswer = this.#answerUntil > 0 && performance.now() < this.#answerUntil;
    const isUnderstood = this.#take(payload, isAnswer);
    if (isUnderstood) this.#answerUntil = 0;
    return isUnderstood;
  }

  /** Takes what the device sent some time ago: a state, and never an event. */
  reportEarlier(payload: Payload): void {
    // A counter learns from it where it stands.
    if (this.isButton) this.#read(payload);
    else if (this.#isOldTrigger(payload)) this.#noteHeard(payload);
    else if (!this.#isOutdated(payload)) this.#take(payload, true);
  }

  /** Takes the answer to a question that was put at `askedAt`, by `performance.now()`. */
  reportPolled(payload: Payload, askedAt: number): void {
    if (this.isButton && !this.settings.counter) {
      const last = this.#lastPolled;
      const reading = this.#read(payload);
      this.#lastPolled = { value: reading && 'value' in reading ? reading.value : undefined };
      if (!last || last.value === this.#lastPolled.value) return;
    }
    if (!this.#link.echoes.wroteSince(askedAt)) this.#take(payload, true);
  }

  #take(payload: Payload, isAnswer: boolean): boolean {
    const { characteristic } = this;
    const reading = this.#read(payload);
    if (this.#link.preview) {
      this.#link.preview(payload.text, reading);
      return true;
    }
    if (!reading) {
      // A template that has nothing to say yet is no sign of a wrong topic.
      if (characteristic.known && !this.#hasReported) this.#noteHeard(payload);
      return true;
    }
    if ('fault' in reading) {
      this.#complain(reading, payload);
      return false;
    }
    this.#hasReported = true;
    this.#noteHeard(payload);
    this.#link.lastTopic = payload.topic;
    if ('value' in reading) {
      const fitted = fitValue(characteristic.props, reading.value) ?? reading.value;
      if (this.#input) this.#input.last = fitted;
      this.#link.report(reading.value, fitted, isAnswer);
    } else if (!this.isButton) characteristic.setUnknown();
    return true;
  }

  #noteHeard({ topic, text }: Payload): void {
    const heard = this.#input?.heard;
    if (heard && (heard.size < MOST_TOPICS || heard.has(topic))) heard.set(topic, text);
  }

  /** A sensor that only ever says "on" leaves that on the broker, however long ago it was. */
  #isOldTrigger({ topic }: Payload): boolean {
    const { resetAfter, value } = this.timers;
    if (resetAfter === undefined || value === undefined || this.#link.preview) return false;
    return !this.characteristic.props.perms.includes('pw') && !this.#input?.heard.has(topic);
  }

  /** A message that was heard before must not undo a timer, or what another topic has said since. */
  #isOutdated({ topic, text }: Payload): boolean {
    if (this.#input?.heard.get(topic) !== text) return false;
    const { resetAfter, expireAfter } = this.timers;
    return (resetAfter ?? expireAfter) !== undefined || this.#link.lastTopic !== topic;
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
