// Chromium from PATH, for the system tests.
import { execSync } from 'node:child_process';
import axe from 'axe-core';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

/** So that the browser calls no host by itself. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };
export const DESKTOP = { viewport: { width: 1280, height: 800 }, hasTouch: true };

/** Gives a function that opens a tab. A script error or a breach of the page's policy fails the test. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterAll(() => browser?.close());

  return async (url, options = {}) => {
    const context = await browser.newContext({
      locale: 'en-GB',
      reducedMotion: 'reduce',
      ...options,
    });
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (line) => /Security Policy|Trusted/.test(line.text()) && faults.push(line.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/**
 * Axe reports nothing, nothing sticks out sideways, and all that can be touched is 44 px wide and
 * high. With a folder in `SCREENSHOTS`, a picture is saved there.
 */
export async function expectUsable(page, name) {
  const { SCREENSHOTS } = process.env;
  if (SCREENSHOTS)
    await page.screenshot({ path: `${SCREENSHOTS}/${page.viewportSize().width}-${name}.png` });
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const { violations } = await globalThis.axe.run({ resultTypes: ['violations'] });
    const small = [...document.querySelectorAll('a, button, input, select, textarea')].filter(
      (one) => {
        const { width, height } = one.getBoundingClientRect();
        return width > 0 && Math.min(width, height) < 43.9;
      },
    );
    const wide = [document.documentElement, ...document.querySelectorAll('dialog')].filter(
      (one) => one.scrollWidth > one.clientWidth,
    );
    return [
      ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ...small.map((one) => `too small: ${one.outerHTML}`),
      ...wide.map((one) => `too wide: ${one.tagName}`),
    ];
  });
  expect(faults, name).toEqual([]);
}

/** Moves a finger from a point by `x` and `y`, through the browser's own gesture recognition. */
export async function swipe(page, from, { x = 0, y = 0 }) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, share) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: type === 'touchEnd' ? [] : [{ x: from.x + x * share, y: from.y + y * share }],
    });
  await touch('touchStart', 0);
  for (let step = 1; step <= 10; step++) await touch('touchMove', step / 10);
  await touch('touchEnd', 1);
}
