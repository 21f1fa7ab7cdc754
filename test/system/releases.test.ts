// What was written for a release still runs. `loopback/stored-formats.test.ts` opens what it stored.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { bridgeHome, eventually } from '../tools/bridge.js';

const samples = join(import.meta.dirname, '../stored');
const node = async (...words) => (await promisify(execFile)(process.execPath, words)).stdout;

describe.each(readdirSync(samples).filter((name) => existsSync(join(samples, name, 'names.txt'))))(
  'since %s',
  (release) => {
    const sample = (name) => join(samples, release, name);
    const text = (name) => readFileSync(sample(name), 'utf8');

    it('no export, command, flag or config key has gone', async () => {
      const tool = join(import.meta.dirname, '../tools/public-names.mjs');
      const present = new Set((await node(tool, join(samples, '../..'))).split('\n'));
      const released = text('names.txt').split('\n');
      expect(released).toContain('hapctl pair --code');
      expect(released.filter((name) => !present.has(name))).toEqual([]);
    }, 180_000);

    it('a program prints what it printed then', async () => {
      expect(await node(sample('program.mjs'))).toBe(text('program.txt'));
    });

    it('a plugin and its config still run', async () => {
      const config = text('plugin/config.yaml').replace('./', sample('plugin/'));
      const home = bridgeHome(config);
      expect(await home.run('check')).toMatchObject({ status: 0 });
      await home.start();
      await eventually(async () => {
        const { accessories, unavailable } = JSON.parse(
          (await home.run('status', '--json')).stdout,
        );
        expect([accessories > 0, unavailable]).toEqual([true, []]);
      });
    });
  },
);
