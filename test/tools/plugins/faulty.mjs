// A plugin with one lamp, which goes wrong at the moment and in the way that the file ID.fault says.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Accessory, Lightbulb, Switch } from '@hapstack/accessory-model';

const id = process.env.LAMP;
const hoard = [];
const FAULTS = {
  throw() {
    throw new Error('the fuse has blown');
  },
  reject: () => void Promise.reject(new Error('nobody waits for this')),
  exit: () => process.exit(3),
  spin() {
    writeFileSync(`${id}.spinning`, '');
    for (;;);
  },
  leakObjects() {
    for (;;) hoard.push(new Array(100_000).fill(hoard.length));
  },
  leakBuffers: () => setInterval(() => hoard.push(Buffer.alloc(8 << 20, 1)), 20),
  babble: () => writeFileSync(3, 'this is no message\n'),
};

function reach(moment) {
  const [when, fault] = existsSync(`${id}.fault`)
    ? readFileSync(`${id}.fault`, 'utf8').split(' ')
    : [];
  if (when === moment) FAULTS[fault]();
}

reach('loading');

export default function faulty({ bridge, options }) {
  if (options.helper) {
    const helper = spawn('sh', ['-c', 'trap "" TERM; exec sleep 120'], { stdio: 'ignore' });
    writeFileSync(`${id}.pids`, JSON.stringify([process.pid, helper.pid]));
  }
  const lamp = bridge.addAccessory(new Accessory({ id: 'lamp', name: id }));
  const light = lamp.addService(Lightbulb, { On: false, Brightness: 40 });
  light.characteristics.Brightness.stored();
  reach('building');
  lamp.addService(Switch);
  lamp.onIdentify(() => reach('identifying'));
  lamp.onStart(() => setInterval(() => reach('running'), 20));
}
