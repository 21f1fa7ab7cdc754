// Pair-setup with one device: the code, the retries, and nothing about where the keys are kept.

import type { Logger } from '@hapstack/accessory-model/link';
import {
  type ControllerPairing,
  decodeSetupPayload,
  isBannedSetupCode,
  type PairedAccessory,
  parseSetupCode,
} from '@hapstack/pairing';
import { abortable, asError, codeOf } from '@hapstack/util';
import { stateOf } from '../connection/peer.js';
import type { PlainLink } from '../connection/transport.js';
import { withDeadline } from '../deadline.js';
import { isSetupPayload } from '../discovery/target.js';
import { ControllerError } from '../error.js';
import type { Route } from '../store/pairing-record.js';

export interface CodePrompt {
  /** From 1. */
  readonly attempt: number;
  /** Why the previous code would not do. */
  readonly error?: Error;
  readonly signal: AbortSignal;
}

export type CodeSource = string | ((prompt: CodePrompt) => string | Promise<string>);

export type PairStep =
  'finding' | 'connecting' | 'waiting-for-code' | 'exchanging-keys' | 'saving' | 'verifying';

export interface SetupContext {
  readonly pairing: ControllerPairing;
  readonly code: CodeSource;
  /** Names the device in messages. */
  readonly label: string;
  /** For each exchange with the device. The user may take as long as they like. */
  readonly timeout: number;
  readonly signal: AbortSignal;
  readonly logger: Logger | undefined;
  /** Called before each M5. */
  storeKeys(): Promise<void>;
  dial(signal: AbortSignal): Promise<PlainLink>;
  /** Gives whether the failure was a dropped link, after which setup can start again. */
  recover(failure: unknown, mayBePaired: boolean, signal: AbortSignal): Promise<boolean>;
  progress(step: PairStep): void;
}

const mostPrompts = 3;
const mostRecoveries = 10;

/** Takes eight digits in any grouping, or the text of a QR code. */
export function readCode(text: string): string {
  if (typeof text !== 'string') {
    const message =
      'The setup code must be text, such as "031-45-154", or a function that gives it';
    throw new ControllerError('INVALID_ARGUMENT', message);
  }
  return isSetupPayload(text) ? decodeSetupPayload(text).setupCode : parseSetupCode(text);
}

export class Setup {
  readonly #context: SetupContext;
  #prompts = 0;
  #recoveries = 0;
  #awaitsM6 = false;
  #refusal: Error | undefined;
  /** Typed, but the device hung up before it could be tried. */
  #untried: string | undefined;

  constructor(context: SetupContext) {
    this.#context = context;
  }

  async run(): Promise<{ accessory: PairedAccessory; route: Route }> {
    const { code, signal } = this.#context;
    for (let redialled = false; ; ) {
      try {
        return await this.#attempt();
      } catch (error) {
        if (!signal.aborted && (await this.#recover(error))) continue;
        if (signal.aborted || typeof code === 'string') throw error;
        if (this.#untried !== undefined && !redialled) redialled = true;
        else if (codeOf(error) !== 'WRONG_CODE' || this.#prompts >= mostPrompts) throw error;
        else this.#refusal = asError(error);
      }
    }
  }

  async #recover(failure: unknown): Promise<boolean> {
    const { recover, label, timeout, signal } = this.#context;
    const recovered = await withDeadline({ signal, timeout }, label, (own) =>
      recover(failure, this.#awaitsM6, own),
    ).catch((error: unknown) => {
      throw signal.aborted ? signal.reason : error;
    });
    return recovered && ++this.#recoveries <= mostRecoveries;
  }

  async #attempt(): Promise<{ accessory: PairedAccessory; route: Route }> {
    const { pairing, dial, storeKeys, progress, label, timeout, signal } = this.#context;
    this.#awaitsM6 = false;
    progress('connecting');
    const { connection, featureFlags, route } = await withDeadline(
      { signal, timeout },
      label,
      dial,
    );
    let asked = false;
    const exchange = async (request: Uint8Array): Promise<Uint8Array> => {
      // M5 makes the device paired, so its answer is awaited even after an abort.
      const last = stateOf(request) === 5;
      signal.throwIfAborted();
      if (last) await storeKeys();
      this.#awaitsM6 = last;
      const reply = await withDeadline(
        { signal: last ? undefined : signal, timeout },
        label,
        (own) => connection.pairing('pair-setup', request, own),
      );
      this.#awaitsM6 = false;
      if (asked) this.#untried = undefined;
      return reply;
    };
    const code = async (): Promise<string> => {
      this.#untried ??= await this.#obtainCode();
      asked = true;
      progress('exchanging-keys');
      return this.#untried;
    };
    try {
      return { accessory: await pairing.setup(exchange, { code, featureFlags }), route };
    } finally {
      connection.close();
    }
  }

  async #obtainCode(): Promise<string> {
    const { code, logger } = this.#context;
    const digits = typeof code === 'string' ? readCode(code) : await this.#prompt(code);
    if (isBannedSetupCode(digits)) {
      logger?.warn('This setup code is so easy to guess that iOS refuses it. Trying it anyway');
    }
    return digits;
  }

  /** A code with the wrong form is asked for again, so that it costs none of the device's tries. */
  async #prompt(ask: Exclude<CodeSource, string>): Promise<string> {
    const { signal, progress } = this.#context;
    for (;;) {
      progress('waiting-for-code');
      const error = this.#refusal;
      const prompt = { attempt: ++this.#prompts, signal, ...(error && { error }) };
      const typed = await abortable(Promise.resolve(ask(prompt)), signal);
      try {
        return readCode(typed);
      } catch (slip) {
        if (this.#prompts >= mostPrompts) throw slip;
        this.#refusal = asError(slip);
      }
    }
  }
}
