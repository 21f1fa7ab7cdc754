// A door lock over Bluetooth LE. Usage: node examples/ble-lock.mjs STATE_DIR SETUP_CODE
import { Accessory, LockMechanism } from '@hapstack/accessory-model';
import { serve } from '@hapstack/accessory-server';

const [dataDir, setupCode] = process.argv.slice(2);
if (!dataDir || !setupCode) {
  console.error('Usage: node examples/ble-lock.mjs STATE_DIR SETUP_CODE');
  process.exit(2);
}

const SECURED = 1;
const lock = new Accessory({ id: 'front-door', name: 'Front Door' });
const { LockCurrentState, LockTargetState } = lock.addService(LockMechanism, {
  LockCurrentState: SECURED,
  LockTargetState: SECURED,
}).characteristics;

// With `tw`, only a timed write is taken, so a command that was held up on the way opens nothing.
LockTargetState.setProps({ perms: ['pr', 'pw', 'ev', 'tw'] });
LockTargetState.onSet((state) => {
  LockCurrentState.update(state);
});
LockCurrentState.onChange(({ value }) => console.log(value === SECURED ? 'Locked' : 'Unlocked'));

// `kill -USR2 PID` turns the lock by hand, which controllers hear of as an event.
process.on('SIGUSR2', () => {
  const state = LockTargetState.value === SECURED ? 0 : SECURED;
  LockTargetState.update(state);
  LockCurrentState.update(state);
});

const server = await serve(lock, { dataDir, setupCode, transports: ['ble'] }).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
console.log(`Serving "${lock.name}" (${server.deviceId}). Setup code: ${server.setupCode}`);

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close());
