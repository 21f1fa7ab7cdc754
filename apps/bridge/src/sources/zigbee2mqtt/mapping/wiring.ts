// What the mapping of each kind of device works with: its exposes, as entries under `mqtt`.
import type { Button } from '../../../finder/buttons.js';
import { literal, type MqttDescription } from '../../../finder/description.js';
import type { Expose } from '../payloads.js';

/** After a write, older values of a property are held back for so long. */
export interface Patience {
  readonly milliseconds: number;
  /** The last reported value is then shown again, even if no report has come meanwhile. */
  readonly reverts?: boolean;
}

export interface ColorLight {
  /** Its service's. */
  readonly id: string | undefined;
  readonly color: Expose;
  readonly temperature: Expose | undefined;
  readonly mode: Expose;
}

/** It also gathers what the device must know of the description that is made with it. */
export class Wiring {
  /** The exposes whose values are in use, by property. */
  readonly tracked = new Map<string, Expose>();
  readonly patience = new Map<string, Patience>();
  readonly colorLights: ColorLight[] = [];
  /** By property. */
  readonly actions = new Map<string, { words: string[]; buttons: Button[] }>();
  readonly #topic: string;

  /** `topic` is the one with the device's state. */
  constructor(topic: string) {
    this.#topic = topic;
  }

  /** A Jinja expression for the expose's value. */
  valueOf(expose: Expose): string {
    this.tracked.set(expose.property, expose);
    const { property } = expose;
    return /^[a-z]\w*$/.test(property)
      ? `value_json.${property}`
      : `value_json[${literal(property)}]`;
  }

  /** Reads the whole state with a template. */
  compute(template: string): MqttDescription {
    return { get: this.#topic, template, ignoreOthers: true };
  }

  /** Reads a property that is no state, so that nothing is kept of it. */
  event({ property }: Pick<Expose, 'property'>): MqttDescription {
    return { get: this.#topic, field: property, ignoreOthers: true };
  }

  read(expose: Expose): MqttDescription {
    this.tracked.set(expose.property, expose);
    return { ...this.event(expose), map: mapOf(expose) };
  }

  /** Writes the JSON that a template gives. All of a request is one message. */
  send(setTemplate: string): MqttDescription {
    return { set: `${this.#topic}/set`, setTemplate, merge: true };
  }

  write(expose: Expose): MqttDescription {
    const payload = { [expose.property]: '{value}' };
    return { set: `${this.#topic}/set`, payload, merge: true, map: mapOf(expose) };
  }

  both(expose: Expose): MqttDescription {
    return { ...this.read(expose), ...this.write(expose) };
  }
}

function mapOf({ type, on, off }: Expose): MqttDescription['map'] {
  return type === 'binary' ? { [String(on)]: true, [String(off)]: false } : undefined;
}

/** The first of the exposes with this meaning and type. */
export function find(exposes: readonly Expose[], name: string, type: string): Expose | undefined {
  return exposes.find((one) => one.name === name && one.type === type && isComplete(one));
}

export function isComplete({ type, property, on, off }: Expose): boolean {
  return property !== '' && (type !== 'binary' || (on !== undefined && off !== undefined));
}

export function settable(expose: Expose | undefined): Expose | undefined {
  return expose?.settable ? expose : undefined;
}

/** A service's id and label, for a group of exposes. */
export function identityOf({ endpoint }: Expose): { id: string | undefined; label: string } {
  return { id: endpoint, label: endpoint ?? '' };
}

/** The JSON text that sets one property. `value` is JSON, or Jinja that gives it. */
export function command({ property }: Expose, value: string): string {
  return `{ ${JSON.stringify(property)}: ${value} }`;
}

export function switchTo(expose: Expose, on: boolean): string {
  return command(expose, JSON.stringify(on ? expose.on : expose.off));
}
