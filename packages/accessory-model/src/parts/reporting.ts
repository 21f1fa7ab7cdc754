// How the model names a part in a message, and where its messages go.
import { quote } from '@hapstack/util';
import type { Logger } from '../logger.js';
import { ModelError, type ModelErrorCode } from '../model-error.js';
import { showValue } from '../values/values.js';
import { type Accessory, type Characteristic, internals, type Service } from './parts.js';

export type Part = Accessory | Service | Characteristic;

const MAX_WAITING_WARNINGS = 100;

/** Such as `Accessory "desk-lamp", Lightbulb "left", Brightness`. */
export function labelOf(part: Part): string {
  if ('service' in part) return `${labelOf(part.service)}, ${part.type.name}`;
  if (!('accessory' in part)) return `Accessory ${quote(part.id)}`;
  const id = part.id === undefined ? '' : ` ${quote(part.id)}`;
  return `${labelOf(part.accessory)}, ${part.type.name}${id}`;
}

export function accessoryOf(part: Part): Accessory {
  return 'accessory' in part ? part.accessory : part;
}

export function mistake(part: Part, code: ModelErrorCode, problem: string): ModelError {
  return new ModelError(code, `${labelOf(part)}: ${problem}`);
}

export function loggerOf(accessory: Accessory): Logger | undefined {
  return accessory[internals].logger ?? accessory[internals].host?.logger;
}

/** An accessory is built before it is served, so its first warnings wait for a logger. */
export function warn(part: Part, problem: string): void {
  const accessory = accessoryOf(part);
  const state = accessory[internals];
  state.warnings ??= [];
  if (state.warnings.length < MAX_WAITING_WARNINGS)
    state.warnings.push(`${labelOf(part)}: ${problem}`);
  flushWarnings(accessory);
}

export function flushWarnings(accessory: Accessory): void {
  const logger = loggerOf(accessory);
  if (logger)
    for (const message of accessory[internals].warnings?.splice(0) ?? []) logger.warn(message);
}

export function showError(error: unknown): string {
  return error instanceof Error ? quote(String(error.message)) : showValue(error);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Calls each listener. One that throws or rejects is logged, and disturbs nothing else. */
export function tell<News>(
  part: Part,
  listeners: readonly ((news: News) => unknown)[] | undefined,
  news: News,
): void {
  if (!listeners) return;
  const failed = (error: unknown) => warn(part, `a listener failed: ${showError(error)}`);
  for (const listener of listeners) {
    try {
      const result = listener(news);
      if (isThenable(result)) result.then(undefined, failed);
    } catch (error) {
      failed(error);
    }
  }
}
