// Starts hap-bridge with the given arguments, waits until its first announcements are long over,
// and prints the first thing that hap-controller then finds by asking.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { IPDiscovery } from 'hap-controller';

const bridge = spawn(process.execPath, process.argv.slice(2), { stdio: 'ignore' });
await setTimeout(15_000);
const discovery = new IPDiscovery();
try {
  discovery.start();
  const [service] = await once(discovery, 'serviceUp', { signal: AbortSignal.timeout(15_000) });
  console.log(JSON.stringify(service));
} finally {
  discovery.stop();
  bridge.kill();
}
