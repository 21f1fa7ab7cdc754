import { type SrpServer, type SrpVerifier, srpServer, srpVerifier } from '@hapstack/crypto';
import type { Identity } from '../identity.js';
import { transientKeys } from '../keys.js';
import {
  Method,
  Refusal,
  RequestHead,
  Sealed,
  SetupFlag,
  SetupM1,
  SetupM2,
  SetupM3,
  SetupM4,
} from '../messages.js';
import { openIntroduction, sealIntroduction, setupCredentials } from '../setup-proof.js';
import { MALFORMED, type PairingStep, refuse } from './step.js';

/** After this many wrong setup codes in a row, pair-setup is refused until a reset. */
export const MAX_FAILED_ATTEMPTS = 100;
const BUSY_MS = 30_000;
/** Others are told Busy only once in this time, or a peer that keeps restarting could block them. */
const BUSY_PERIOD_MS = 15 * 60_000;
const SALT_LENGTH = 16;

interface Started {
  /** Identifies the connection that sent M1. */
  readonly owner: object;
  readonly startedAt: number;
}
type AwaitingM3 = Started & { awaits: 3; srp: SrpServer; transient: boolean };
type AwaitingM5 = Started & { awaits: 5; srpKey: Uint8Array };

interface Options {
  readonly setupCode: string;
  readonly failedAttempts: number;
  isPaired(): boolean;
  now(): number;
}

/**
 * An accessory has one of these. An attempt keeps others waiting for a while, and after that they
 * run side by side, so that nobody can end another's. The first to finish pairs.
 */
export class PairSetup {
  readonly #self: Identity;
  readonly #options: Options;
  #failedAttempts: number;
  #verifier: SrpVerifier | undefined;
  readonly #attempts = new Map<object, AwaitingM3 | AwaitingM5>();
  #busySince = Number.NEGATIVE_INFINITY;

  constructor(self: Identity, options: Options) {
    this.#self = self;
    this.#options = options;
    this.#failedAttempts = options.failedAttempts;
  }

  handle(owner: object, request: Uint8Array): PairingStep {
    // The attempt is removed first, and put back only if this step succeeds.
    const attempt = this.release(owner);
    const { state } = RequestHead.decode(request);
    if (state === 1) return this.#start(owner, request);
    if (attempt?.awaits !== state) return MALFORMED;
    return attempt.awaits === 3 ? this.#prove(attempt, request) : this.#finish(attempt, request);
  }

  /** Ends this connection's attempt, if it has one. */
  release(owner: object): AwaitingM3 | AwaitingM5 | undefined {
    const attempt = this.#attempts.get(owner);
    this.#attempts.delete(owner);
    return attempt;
  }

  reset(): void {
    this.#attempts.clear();
    this.#failedAttempts = 0;
  }

  #start(owner: object, request: Uint8Array): PairingStep {
    const { method, flags: asked = 0 } = SetupM1.decode(request);
    // We have no coprocessor, but some controllers ask for one whatever the feature flags say.
    if (method !== Method.PairSetup && method !== Method.PairSetupWithAuth) return MALFORMED;
    const startedAt = this.#options.now();
    const refusal = this.#refusal();
    if (refusal) return refuse(2, refusal);
    if (this.#isBusy(startedAt)) return refuse(2, Refusal.Busy);

    const { crypto, random } = this.#self;
    // The code is fixed, so one verifier serves every attempt, as the Split flag asks.
    this.#verifier ??= srpVerifier(
      crypto,
      setupCredentials(this.#options.setupCode, random(SALT_LENGTH)),
    );
    const srp = srpServer(crypto, this.#verifier, random);
    const known = method === Method.PairSetup ? asked & (SetupFlag.Transient | SetupFlag.Split) : 0;
    const transient = (known & SetupFlag.Transient) !== 0;
    this.#attempts.set(owner, { owner, startedAt, awaits: 3, srp, transient });

    const flags = known & SetupFlag.Split ? known : undefined;
    const { salt } = this.#verifier;
    return { reply: SetupM2.encode({ state: 2, publicKey: srp.publicKey, salt, flags }) };
  }

  #refusal(): number | undefined {
    if (this.#options.isPaired()) return Refusal.Unavailable;
    if (this.#failedAttempts >= MAX_FAILED_ATTEMPTS) return Refusal.MaxTries;
    return undefined;
  }

  #isBusy(now: number): boolean {
    const attempts = [...this.#attempts.values()];
    if (!attempts.some(({ startedAt }) => now - startedAt < BUSY_MS)) return false;
    if (now - this.#busySince >= BUSY_PERIOD_MS) this.#busySince = now;
    return now - this.#busySince < BUSY_MS;
  }

  #prove({ owner, startedAt, srp, transient }: AwaitingM3, request: Uint8Array): PairingStep {
    const { publicKey, proof } = SetupM3.decode(request);
    // Attempts that began side by side must not add up to more guesses than the limit.
    const refusal = this.#refusal();
    if (refusal) return refuse(4, refusal);
    const proven = srp.check(publicKey, proof);
    if (!proven) {
      return { ...refuse(4, Refusal.Authentication), failedAttempts: ++this.#failedAttempts };
    }

    const reply = SetupM4.encode({ state: 4, proof: proven.proof });
    const answer = this.#failedAttempts > 0 ? { reply, failedAttempts: 0 } : { reply };
    this.#failedAttempts = 0;
    if (transient) return { ...answer, transientKeys: transientKeys(proven.key) };
    this.#attempts.set(owner, { owner, startedAt, awaits: 5, srpKey: proven.key });
    return answer;
  }

  #finish({ srpKey }: AwaitingM5, request: Uint8Array): PairingStep {
    const sealed = Sealed.decode(request).encrypted;
    const controller = openIntroduction(this.#self, 'controller', srpKey, sealed);
    if (!controller) return refuse(6, Refusal.Authentication);
    // An earlier attempt may have been stored only after this one began.
    if (this.#options.isPaired()) return refuse(6, Refusal.Unavailable);
    // Other attempts end now, or one could pair after this controller is removed.
    this.#attempts.clear();
    const encrypted = sealIntroduction(this.#self, 'accessory', srpKey);
    const pairings = [{ ...controller, admin: true }];
    return { reply: Sealed.encode({ state: 6, encrypted }), pairings };
  }
}
