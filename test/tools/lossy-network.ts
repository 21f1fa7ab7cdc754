// UDP on a fake clock: every socket of this process is put on a network that loses, repeats and
// delays datagrams, by a seed.
import dgram from 'node:dgram';
import { EventEmitter } from 'node:events';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished, vi } from 'vitest';

export function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Lasts until the running test ends. It is perfect until `loss`, `repeats` or `maxDelay` is set. */
export function lossyNetwork(seed = 1) {
  const random = seeded(seed);
  const sockets = new Map();
  let lastPort = 40_000;
  const network = {
    loss: 0,
    repeats: 0,
    maxDelay: 0,
    /** Every datagram that was sent. */
    log: [],
    /** Gives the delays of the copies of a datagram that arrive, in place of chance. */
    rule: (_sent) => undefined,
    /** Runs the clock until `work` has settled. */
    async until(work) {
      let settled = false;
      Promise.resolve(work)
        .catch(() => {})
        .then(() => {
          settled = true;
        });
      for (await turn(); !settled; await turn()) vi.advanceTimersToNextTimer();
      return work;
    },
    wait: (ms) => network.until(new Promise((resolve) => setTimeout(resolve, ms))),
  };

  function byChance() {
    const copies = random() < network.repeats ? [0, 1] : [0];
    return copies.filter(() => random() >= network.loss).map(() => random() * network.maxDelay);
  }

  class Socket extends EventEmitter {
    #port = ++lastPort;
    #remote: number | undefined;

    bind({ port }) {
      this.#port = port || this.#port;
      return this.#open('listening');
    }

    connect(port) {
      this.#remote = port;
      this.#open('connect');
    }

    address() {
      return { address: '::1', port: this.#port };
    }

    send(datagram, port) {
      const sent = { at: performance.now(), from: this.#port, to: this.#remote ?? port, datagram };
      network.log.push(sent);
      for (const delay of network.rule(sent) ?? byChance()) {
        const arrive = () => sockets.get(sent.to)?.emit('message', datagram, this.address());
        if (delay === 0) queueMicrotask(arrive);
        else setTimeout(arrive, delay);
      }
    }

    close(done) {
      sockets.delete(this.#port);
      done?.();
    }

    #open(event) {
      sockets.set(this.#port, this);
      queueMicrotask(() => this.emit(event));
      return this;
    }
  }

  const spies = [
    vi.spyOn(dgram, 'createSocket').mockImplementation(() => new Socket()),
    vi.spyOn(Math, 'random').mockImplementation(seeded(seed + 1)),
  ];
  syncBuiltinESMExports();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => {
    vi.useRealTimers();
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  });
  return network;
}

/** Lets promises and immediates run, so that the clock moves only once all is waiting for it. */
async function turn() {
  for (let count = 0; count < 2; count++) await new Promise(setImmediate);
}
