// A lock that takes only timed writes, so that a command held up on its way cannot open it later.
import { setTimeout as sleep } from 'node:timers/promises';
import { Accessory, LockMechanism, LockTargetState } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';

const { Secured } = LockTargetState.values;

const door = new Accessory({ id: 'front-door', name: 'Front Door' });
const lock = door.addService(LockMechanism, {
  LockCurrentState: Secured,
  LockTargetState: Secured,
});

lock.characteristics.LockTargetState.setProps({ perms: ['pr', 'pw', 'ev', 'tw'] }).onSet(
  async (target, { controllerId, signal }) => {
    console.log(
      `${target === Secured ? 'locking' : 'unlocking'} for ${JSON.stringify(controllerId)}`,
    );
    await sleep(100, undefined, { signal }); // The motor turns.
    lock.update({ LockCurrentState: target });
  },
);

const server = await serve(door, { dataDir: process.argv[2] ?? '.hapstack/lock', logger: console });
console.log(`Setup code ${server.setupCode}, port ${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
