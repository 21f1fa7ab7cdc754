import {
  type ControllerConnection,
  type PairingEndpoint,
  type PairingReply,
  transportTraits,
} from '@hapstack/accessory-model/link';
import type { Hosting } from '@hapstack/accessory-model/serving';
import type { CryptoProvider } from '@hapstack/crypto';
import {
  AccessoryPairing,
  MAX_FAILED_ATTEMPTS,
  type Pairing,
  type PairingAnswer,
  storageFailureReply,
  withoutPairing,
} from '@hapstack/pairing';
import { asError, SerialQueue } from '@hapstack/util';
import type { ConnectionInfo, Emit, PairedController } from './events.js';
import { Session, type SessionContext } from './session/session.js';
import type { StateKeeper } from './state/state-keeper.js';

interface ControllersContext extends SessionContext {
  readonly crypto: CryptoProvider;
  readonly keeper: StateKeeper;
  readonly hosting: Hosting;
  readonly emit: Emit;
  storageFailed(consequence: string, error: Error): void;
}

/** Who is paired and who is connected. No change is acknowledged before it is durable. */
export class Controllers {
  /** Each pairing request sees the stored outcome of the one before, on whatever connection. */
  readonly queue: SerialQueue = new SerialQueue();
  readonly #role: ControllersContext;
  readonly #sessions = new Set<Session>();
  #pairing: AccessoryPairing;
  #lastLeft: Date | undefined;

  constructor(role: ControllersContext) {
    this.#role = role;
    this.#pairing = this.#newPairing();
  }

  get paired(): boolean {
    return this.#role.keeper.state.pairings.length > 0;
  }

  get list(): PairedController[] {
    return this.#role.keeper.state.pairings.map(toController);
  }

  get connections(): ConnectionInfo[] {
    return [...this.#sessions].flatMap((session) => (session.verified && session.info) || []);
  }

  get lastSeen(): Date | undefined {
    return this.connections.length > 0 ? new Date() : this.#lastLeft;
  }

  /** Whether a connected controller has made a request since this was last called. */
  wereHeard(): boolean {
    const heard = [...this.#sessions].filter((session) => session.wasHeard);
    for (const session of heard) session.wasHeard = false;
    return heard.length > 0;
  }

  open(link: ControllerConnection): Session {
    const handshake = this.#pairing.connect({
      resume: transportTraits[link.transport].resumesSessions,
    });
    const session = new Session(this.#role, link, handshake);
    this.#sessions.add(session);
    return session;
  }

  closed(session: Session): void {
    const { info } = session;
    if (!this.#sessions.delete(session) || !info) return;
    this.#lastLeft = new Date();
    this.#role.emit('disconnected', info);
  }

  handle(session: Session, endpoint: PairingEndpoint, request: Uint8Array): Promise<PairingReply> {
    return this.queue.run(async () => {
      const step = session.handshake.handle(endpoint, request);
      if (step.malformed) return step;
      if (step.failedAttempts !== undefined) {
        await this.#countFailures(step.failedAttempts, session);
      }
      if (step.session) return this.#admit(session, step);
      if (!step.pairings) return { body: step.reply, keys: step.transientKeys };
      try {
        return { body: step.reply, sent: await this.#change({ pairings: step.pairings }, session) };
      } catch (error) {
        this.#role.storageFailed('A change to the pairings was refused', asError(error));
        return { body: storageFailureReply(request) };
      }
    });
  }

  reset(): Promise<void> {
    return this.queue.run(async () => {
      const finish = await this.#change({ pairings: [], failedAttempts: 0 });
      this.#pairing.reset();
      finish();
    });
  }

  remove(controllerId: string): Promise<void> {
    return this.queue.run(async () => {
      const pairings = withoutPairing(this.#role.keeper.state.pairings, controllerId);
      if (pairings) (await this.#change({ pairings }))();
    });
  }

  changeSetupCode(setupCode: string): Promise<void> {
    return this.queue.run(async () => {
      if (setupCode === this.#role.keeper.state.setupCode) return;
      await this.#role.keeper.commit({ setupCode, failedAttempts: 0 });
      this.#pairing = this.#newPairing();
      // They would still be answered with the old code.
      for (const session of this.#sessions) if (!session.secured) this.#dismiss(session);
    });
  }

  #newPairing(): AccessoryPairing {
    const { state } = this.#role.keeper;
    const { deviceId: id, seed, setupCode, failedAttempts } = state;
    const pairings = (): readonly Pairing[] => state.pairings;
    const { crypto } = this.#role;
    return new AccessoryPairing({ crypto, id, seed, setupCode, failedAttempts, pairings });
  }

  /** The count takes effect even if it cannot be stored. */
  #countFailures(failedAttempts: number, { link }: Session): Promise<void> {
    const { keeper, options } = this.#role;
    if (failedAttempts > 0) {
      options.logger?.warn(`The controller at ${link.remoteAddress} tried a wrong setup code`);
    }
    if (failedAttempts >= MAX_FAILED_ATTEMPTS) {
      options.logger?.error(
        `After ${failedAttempts} wrong setup codes nobody can pair. Reset the pairings, or change the code`,
      );
    }
    keeper.state.failedAttempts = failedAttempts;
    return keeper.save();
  }

  #admit(session: Session, { reply, session: secured, pairings }: PairingAnswer): PairingReply {
    const { keeper } = this.#role;
    if (pairings) {
      // Only the letter case of an imported id has changed, and that can be learnt again.
      keeper.state.pairings = pairings;
      void keeper.save();
    }
    session.secured = secured;
    session.refreshRights();
    if (session.info) this.#role.emit('connected', session.info);
    return { body: reply, keys: secured?.keys };
  }

  /** Stores the change. Returns a function to call once the requester has its reply. */
  async #change(
    change: { pairings: readonly Pairing[]; failedAttempts?: number },
    requester?: Session,
  ): Promise<() => void> {
    const { keeper, publisher, hosting, emit } = this.#role;
    const wasPaired = this.paired;
    await keeper.commit(change);
    for (const session of this.#sessions) {
      session.refreshRights();
      if (session !== requester && hasLostPairing(session)) this.#dismiss(session);
    }
    const controllers = this.list;
    const [first] = controllers;
    if (!first) hosting.unpaired();
    return () => {
      if (requester && hasLostPairing(requester)) this.#dismiss(requester);
      publisher.announcePaired(this.paired);
      if (first && !wasPaired) emit('paired', first);
      if (!first && wasPaired) emit('unpaired');
      if (first || wasPaired) emit('controllersChanged', controllers);
    };
  }

  #dismiss({ handshake, link }: Session): void {
    handshake.close();
    link.close();
  }
}

function hasLostPairing({ secured, verified }: Session): boolean {
  return secured !== undefined && !verified;
}

function toController({ id, publicKey, admin }: Pairing): PairedController {
  return { id, publicKey: new Uint8Array(publicKey), admin };
}
