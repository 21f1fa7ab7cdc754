// An IP accessory that serves any attribute database, and misbehaves wherever a test scripts it to.
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { loadCrypto } from '@hapstack/crypto';
import { AccessoryPairing } from '@hapstack/pairing';
import { onTestFinished } from 'vitest';
import { event, fromJson, http, type ScriptedRequest, ScriptedSocket } from './scripted-socket.js';

export { event, fromJson, http } from './scripted-socket.js';

export interface ScriptedOptions {
  /** The answer to `GET /accessories`: a value, in which ids may be bigints, or its exact text. */
  readonly database: unknown;
  readonly id?: string;
  readonly code?: string;
  readonly host?: string;
  readonly port?: number;
  readonly random?: (length: number) => Uint8Array;
}

/** Sends whatever it likes through `request.socket`. `usual()` gives the well-behaved answer. */
export type Script = (request: ScriptedRequest, usual: () => void) => void;

/** Listens on loopback until the running test ends. */
export async function startScriptedDevice(options: ScriptedOptions): Promise<ScriptedDevice> {
  const device = new ScriptedDevice(options, await loadCrypto());
  onTestFinished(() => device.stop());
  await device.listen(options.port);
  return device;
}

export class ScriptedDevice {
  readonly id: string;
  readonly code: string;
  /** By `aid.iid`. They take the place of the values in the database. */
  readonly values = new Map<string, unknown>();
  readonly requests: ScriptedRequest[] = [];
  readonly sockets = new Set<ScriptedSocket>();
  database: unknown;
  pairings = [];
  port = 0;
  connectionCount = 0;
  readonly #host: string;
  readonly #crypto;
  readonly #pairing: AccessoryPairing;
  #scripts: { route: string; script: Script; times: number }[] = [];
  #server?: Server;

  constructor(options: ScriptedOptions, crypto) {
    const { id = '0E:11:22:33:44:66', code = '031-45-154', host = '127.0.0.1', random } = options;
    this.id = id;
    this.code = code;
    this.database = options.database;
    this.#host = host;
    this.#crypto = crypto;
    const identity = { crypto, id, seed: randomBytes(32), setupCode: code, random };
    this.#pairing = new AccessoryPairing({ ...identity, pairings: () => this.pairings });
  }

  /** As HOST:PORT. */
  get address(): string {
    return `${this.#host.includes(':') ? `[${this.#host}]` : this.#host}:${this.port}`;
  }

  /** Adds an admin, and gives its pairing as a record of aiohomekit's. */
  admit() {
    const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
    const [id, seed] = [randomUUID(), randomBytes(32)];
    const { publicKey } = this.#crypto.signingKey(seed);
    this.pairings = [...this.pairings, { id, publicKey, admin: true }];
    return {
      AccessoryPairingID: this.id,
      AccessoryLTPK: hex(this.#pairing.publicKey),
      iOSPairingId: id,
      iOSDeviceLTSK: hex(seed),
      iOSDeviceLTPK: hex(publicKey),
      AccessoryIP: this.#host,
      AccessoryPort: this.port,
    };
  }

  /** `route` is the start of a request line, such as `GET /characteristics`. */
  on(route: string, script: Script, times = Number.POSITIVE_INFINITY): void {
    this.#scripts.push({ route, script, times });
  }

  /** Answers the next such request with these frames. */
  answer(route: string, ...parts: (string | Uint8Array)[]): void {
    this.on(route, ({ socket }) => socket.send(...parts), 1);
  }

  behave(): void {
    this.#scripts = [];
  }

  received(route: string): ScriptedRequest[] {
    return this.requests.filter(({ head }) => head.startsWith(route));
  }

  /** The entries of each `PUT /characteristics` so far. */
  get writes() {
    return this.received('PUT /characteristics').map(({ body }) => fromJson(body).characteristics);
  }

  /** Changes a value, and tells its subscribers. */
  update(key: string, value: unknown): void {
    this.values.set(key, value);
    const [aid, iid] = key.split('.').map(BigInt);
    for (const socket of this.sockets) {
      if (socket.subscriptions.has(key)) socket.send(event({ aid, iid, value }));
    }
  }

  sendToAll(...parts: (string | Uint8Array)[]): void {
    for (const socket of this.sockets) socket.send(...parts);
  }

  hangUp(): void {
    for (const socket of this.sockets) socket.close();
  }

  async listen(port = 0): Promise<void> {
    this.#server = createServer((socket) => this.#accept(socket)).listen(port, this.#host);
    await once(this.#server, 'listening');
    this.port = this.#server.address().port;
  }

  async stop(): Promise<void> {
    this.hangUp();
    await new Promise((closed) => this.#server?.close(closed));
  }

  #accept(raw: Socket): void {
    const pairing = this.#pairing.connect();
    const socket = new ScriptedSocket(raw, (request) => {
      this.requests.push(request);
      const usual = () => this.#serve(request, pairing);
      const entry = this.#scripts.find(
        ({ route, times }) => times && request.head.startsWith(route),
      );
      if (!entry) return usual();
      entry.times--;
      entry.script(request, usual);
    });
    this.connectionCount++;
    this.sockets.add(socket);
    raw.on('close', () => {
      this.sockets.delete(socket);
      pairing.close();
    });
  }

  #serve(request: ScriptedRequest, pairing): void {
    const { method, target, body, socket } = request;
    if (target.startsWith('/pair')) {
      const step = pairing.handle(target.slice(1), body);
      this.pairings = step.pairings ?? this.pairings;
      socket.send(step.malformed ? http(400) : http(200, step.reply));
      socket.keys ??= step.session?.keys;
    } else if (target === '/identify') socket.send(http(204));
    else if (!socket.keys) socket.send(http(470));
    else if (target === '/accessories') socket.send(http(200, this.database));
    else if (target === '/prepare') socket.send(http(200, { status: 0 }));
    else if (!target.startsWith('/characteristics')) socket.send(http(404));
    else socket.send(method === 'GET' ? this.#read(target) : this.#write(request));
  }

  #read(target: string): Buffer {
    const keys = target.split('=')[1].split(',');
    const characteristics = keys.map((key) => {
      const [aid, iid] = key.split('.').map(BigInt);
      const value = this.values.has(key) ? this.values.get(key) : this.#listedValue(aid, iid);
      return value === undefined ? { aid, iid, status: -70409 } : { aid, iid, value };
    });
    if (characteristics.every(({ status }) => !status)) return http(200, { characteristics });
    return http(207, { characteristics: characteristics.map((one) => ({ status: 0, ...one })) });
  }

  #write({ body, socket }: ScriptedRequest): Buffer {
    for (const { aid, iid, value, ev } of fromJson(body).characteristics) {
      if (value !== undefined) this.values.set(`${aid}.${iid}`, value);
      if (ev !== undefined) socket.subscriptions[ev ? 'add' : 'delete'](`${aid}.${iid}`);
    }
    return http(204);
  }

  #listedValue(aid: bigint, iid: bigint): unknown {
    const { accessories } =
      typeof this.database === 'string' ? fromJson(this.database) : this.database;
    return accessories
      .find((accessory) => `${accessory.aid}` === `${aid}`)
      ?.services.flatMap((service) => service.characteristics ?? [])
      .find((characteristic) => `${characteristic.iid}` === `${iid}`)?.value;
  }
}
