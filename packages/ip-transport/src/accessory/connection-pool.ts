import {
  MAX_UNVERIFIED_CONNECTIONS,
  MAX_VERIFIED_CONNECTIONS,
  PAIR_SETUP_IDLE_TIME,
  UNVERIFIED_IDLE_TIME,
} from '../limits.js';

export interface Pooled {
  readonly remoteAddress: string;
  /** Ends the connection at once. */
  drop(reason: string): void;
}

/**
 * Decides which connections stay. A new one is always accepted, and the peer that holds the most
 * loses one. Refusing new connections would let others lock out a paired controller.
 */
export class ConnectionPool {
  /** Each with its idle timer, least recently answered first. */
  readonly #unverified = new Map<Pooled, NodeJS.Timeout>();
  /** Oldest first. */
  readonly #verified = new Set<Pooled>();
  #settingUp: Pooled | undefined;

  add(connection: Pooled): void {
    if (this.#unverified.size >= MAX_UNVERIFIED_CONNECTIONS) {
      this.#evict([...this.#unverified.keys()].filter((other) => other !== this.#settingUp));
    }
    this.#restartIdleTime(connection);
  }

  /** Notes an answer on an unverified connection. The latest pair-setup gets longer to go on. */
  answered(connection: Pooled, settingUp: boolean): void {
    if (!this.#unverified.has(connection)) return;
    const previous = this.#settingUp;
    if (settingUp && previous !== connection) {
      this.#settingUp = connection;
      if (previous) this.#restartIdleTime(previous);
    }
    this.#restartIdleTime(connection);
  }

  verified(connection: Pooled): void {
    this.remove(connection);
    if (this.#verified.size >= MAX_VERIFIED_CONNECTIONS) this.#evict([...this.#verified]);
    this.#verified.add(connection);
  }

  remove(connection: Pooled): void {
    clearTimeout(this.#unverified.get(connection));
    this.#unverified.delete(connection);
    this.#verified.delete(connection);
    if (this.#settingUp === connection) this.#settingUp = undefined;
  }

  #restartIdleTime(connection: Pooled): void {
    clearTimeout(this.#unverified.get(connection));
    this.#unverified.delete(connection);
    const time = connection === this.#settingUp ? PAIR_SETUP_IDLE_TIME : UNVERIFIED_IDLE_TIME;
    const timer = setTimeout(() => this.#drop(connection, 'idle and not verified'), time);
    this.#unverified.set(connection, timer);
  }

  /** Drops the first of the candidates from the address that has the most. */
  #evict(candidates: readonly Pooled[]): void {
    const counts = new Map<string, number>();
    for (const { remoteAddress } of candidates) {
      counts.set(remoteAddress, (counts.get(remoteAddress) ?? 0) + 1);
    }
    const most = Math.max(...counts.values());
    const victim = candidates.find(({ remoteAddress }) => counts.get(remoteAddress) === most);
    if (victim) this.#drop(victim, 'too many connections');
  }

  #drop(connection: Pooled, reason: string): void {
    this.remove(connection);
    connection.drop(reason);
  }
}
