// The web page in Chromium, as a phone: what its first view downloads, and the CPU time of its
// main thread, in a home of 1,500 accessories beside one of 60, which fills the same first page.
import { execFileSync, execSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { BRIDGE_PROGRAM, folder, save, startProgram } from '../programs.mjs';

const CHANGES_A_SECOND = 50;
const CHANGES = 250;
const SEARCH = 'lamp 14';

const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim();
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-background-networking'],
});
const rows = {};
for (const size of [60, 1500]) rows[`${size} accessories`] = await measure(size);
console.table(rows);
await browser.close();
process.exit();

async function measure(size) {
  const { child, url, signInUrl } = await startBridge(size);
  const page = await browser.newPage({
    viewport: { width: 375, height: 667 },
    isMobile: true,
    hasTouch: true,
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpuMs = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  };
  const costOf = async (work) => {
    const before = await cpuMs();
    await work();
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => window.setTimeout(done))),
    );
    return (await cpuMs()) - before;
  };

  await page.goto(signInUrl);
  const bytes = await page.evaluate(firstViewBytes);
  const firstViewMs = await cpuMs();

  const typed = [...SEARCH].map((_, at) => SEARCH.slice(0, at + 1));
  const keys = [];
  for (const text of [...typed, ...typed.toReversed().slice(1), ''])
    keys.push(await costOf(() => page.evaluate(search, text)));
  keys.sort((a, b) => a - b);

  const headers = { authorization: `Bearer ${signInUrl.split('#token=')[1]}` };
  const changesMs = await costOf(async () => {
    for (let change = 1; change <= CHANGES; change++) {
      const body = JSON.stringify({ Brightness: change % 97 });
      await fetch(`${url}api/accessories/l${(change * 7) % size}`, {
        method: 'PATCH',
        headers,
        body,
      });
      await setTimeout(1000 / CHANGES_A_SECOND);
    }
  });
  await page.close();
  child.kill();
  return {
    'first view, kB': Math.round(bytes / 1000),
    'first view, ms': Math.round(firstViewMs),
    'median key, ms': Math.round(keys[keys.length >> 1]),
    'slowest key, ms': Math.round(keys.at(-1)),
    'a change, ms': Number((changesMs / CHANGES).toFixed(1)),
  };
}

async function startBridge(size) {
  const services = [{ type: 'Lightbulb', characteristics: { On: true, Brightness: 40 } }];
  const accessories = Array.from({ length: size }, (_, n) => ({
    id: `l${n}`,
    name: `Lamp ${n}`,
    services,
  }));
  const config = save(
    `${size}.json`,
    JSON.stringify({ advertise: false, web: { port: 0 }, accessories }),
  );
  const flags = ['--config', config, '--data-dir', join(folder, `data-${size}`)];
  const { child } = await startProgram(
    process.execPath,
    [BRIDGE_PROGRAM, 'start', ...flags],
    /web page is at/,
  );
  const status = execFileSync(process.execPath, [BRIDGE_PROGRAM, 'status', '--json', ...flags]);
  return { child, ...JSON.parse(status).web };
}

// The rest runs in the page.

async function firstViewBytes() {
  while (!document.querySelector('article')) await new Promise(requestAnimationFrame);
  await document.fonts.ready;
  const loads = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
  return loads.reduce((sum, { transferSize }) => sum + transferSize, 0);
}

function search(text) {
  const input = document.querySelector('[type=search]');
  input.value = text;
  input.dispatchEvent(new Event('input'));
}
