// What the mapping of each kind of device works with. None of it knows of MQTT.
import {
  type Accessory,
  type Characteristic,
  cleanName,
  type ServiceOptions,
  Status,
  StatusError,
} from '@hapstack/accessory-model';
import type { Expose, Fields } from '../payloads.js';
import type { ZigbeeOverrides } from '../schema.js';
import type { ReportedState } from './reported-state.js';

export interface Timer {
  readonly running: boolean;
  /** In place of what it was waiting for. */
  start(milliseconds: number, action: () => void): void;
  stop(): void;
}

export interface Wiring {
  readonly accessory: Accessory;
  readonly overrides: ZigbeeOverrides;
  readonly state: ReportedState;
  /** `show` is called after each report, which may repeat all that was known before. */
  onState(show: () => void): void;
  /** Hears each message as it is published, and none that was retained or stored. */
  onEvent(listener: (payload: Fields) => void): void;
  /** Sends one message to the device. */
  send(command: Fields): Promise<void>;
  timer(): Timer;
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

export function switchTo(expose: Expose, on: boolean): Fields {
  return { [expose.property]: on ? expose.on : expose.off };
}

/** A service's id, and a name that tells it from the device's others by `label`. */
export function identity(
  { accessory }: Wiring,
  id: string | undefined,
  label: string | undefined,
): Pick<ServiceOptions, 'id' | 'name'> {
  return { id: id || undefined, name: cleanName(`${accessory.name} ${label ?? ''}`) };
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Reads fail until the device has reported: a made-up "dry" or "0 °C" would be believed. */
export function withholdUntilReported<Value extends number | boolean>(
  { state }: Wiring,
  characteristic: Characteristic<Value>,
  expose: Expose,
): void {
  characteristic.onGet(() => {
    if (state.get(expose) !== undefined) return characteristic.value;
    throw new StatusError(Status.CommunicationFailure, `${expose.property} was never reported`);
  });
}
