import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, vi } from 'vitest';

const script = fileURLToPath(new URL('../../scripts/in-namespace.sh', import.meta.url));
const program = fileURLToPath(new URL('./mdns-host.mjs', import.meta.url));

export const lamp = {
  deviceId: 'E1:91:1A:70:85:AA',
  name: 'Desk Lamp',
  model: 'L1',
  category: 5,
  configNumber: 3,
  paired: false,
  setupHash: Uint8Array.of(0xc9, 0xfe, 0x1b, 0xcf),
};

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

/** A process in a namespace of its own, whose interfaces a test may change. See mdns-host.mjs. */
export function isolatedHost({ onTestFinished }, { veth = false, env = {} } = {}) {
  const child = spawn(script, [...(veth ? ['--veth'] : []), process.execPath, program], {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    serialization: 'advanced',
    env: { ...process.env, HAPSTACK_MDNS: '', ...env },
  });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  const exited = once(child, 'exit');
  const waiting = new Map();
  child.on('message', (reply) => waiting.get(reply.call)(reply));

  async function run(name, ...args) {
    const call = waiting.size;
    const reply = new Promise((resolve) => waiting.set(call, resolve));
    child.send({ call, name, args });
    const died = exited.then(() => ({ error: new Error(`The host ended: ${output}`) }));
    const { result, error } = await Promise.race([reply, died]);
    if (error) throw error;
    return result;
  }

  const status = (key) => run('call', key, 'advertisement');
  return {
    pid: child.pid,
    run,
    status,
    advertised: (key) =>
      eventually(async () => {
        const current = await status(key);
        expect(current.state).toBe('advertised');
        return current;
      }),
    /** Waits until the browser's latest word matches. */
    browserSays: (expected) =>
      eventually(async () => expect((await run('seen')).browser.at(-1)).toMatchObject(expected)),
    /** Closes everything; the process must then end by itself, having printed nothing. */
    async finish() {
      const handles = await run('closeAll');
      child.disconnect();
      expect([...(await exited), output]).toEqual([0, null, '']);
      return handles;
    },
  };
}
