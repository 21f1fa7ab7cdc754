// The web page in Chromium, as a phone: what its first view downloads, and how quickly it answers
// in a home of 1,500 accessories beside one of 60, which fills the same first page.
import { execFileSync, execSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { BRIDGE_PROGRAM, folder, save, startProgram } from '../programs.mjs';

const CHANGES_A_SECOND = 50;
const FRAMES = 300;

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
  await page.goto(signInUrl);
  const { tilesMs, bytes } = await page.evaluate(firstView);
  const keyMs = await page.evaluate(slowestKey, 'lamp 14');

  const headers = { authorization: `Bearer ${signInUrl.split('#token=')[1]}` };
  let change = 0;
  const changing = setInterval(() => {
    const body = JSON.stringify({ Brightness: ++change % 97 });
    fetch(`${url}api/accessories/l${(change * 7) % size}`, {
      method: 'PATCH',
      headers,
      body,
    }).catch(() => {});
  }, 1000 / CHANGES_A_SECOND);
  const frames = (await page.evaluate(scrollFrames, FRAMES)).sort((a, b) => a - b);
  clearInterval(changing);
  await page.close();
  child.kill();
  return {
    'first view, kB': Math.round(bytes / 1000),
    'tiles shown, ms': Math.round(tilesMs),
    'slowest key, ms': Math.round(keyMs),
    'frame p95, ms': Math.round(frames[Math.floor(FRAMES * 0.95)]),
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

async function firstView() {
  while (!document.querySelector('article')) await new Promise(requestAnimationFrame);
  const tilesMs = performance.now();
  await document.fonts.ready;
  const loads = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
  return { tilesMs, bytes: loads.reduce((sum, { transferSize }) => sum + transferSize, 0) };
}

/** Types the text and deletes it, and times each key until its frame has been drawn. */
async function slowestKey(text) {
  const input = document.querySelector('[type=search]');
  const typed = [...text].map((_, at) => text.slice(0, at + 1));
  let slowest = 0;
  for (const value of [...typed, ...typed.toReversed(), '']) {
    const began = performance.now();
    input.value = value;
    input.dispatchEvent(new Event('input'));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    slowest = Math.max(slowest, performance.now() - began);
  }
  return slowest;
}

async function scrollFrames(count) {
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  while (times.length < count) {
    scrollBy(0, 20);
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}
