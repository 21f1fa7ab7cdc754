import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Accessory, Lightbulb } from '@hapstack/accessory-model';
import { Controller } from '@hapstack/controller';
import { expect, test, vi } from 'vitest';
import { eventually, SETUP_CODE } from '../tools/bridge.js';
import { KILLS, KILLS_TIMEOUT, seeded } from '../tools/kills.js';
import { serveForTest } from '../tools/served.js';
import { tempFolder } from '../tools/temp-folder.js';

const program = join(import.meta.dirname, '../tools/changing-controller.mjs');

async function serveLamp(id) {
  const lamp = new Accessory({ id, name: id });
  lamp.addService(Lightbulb, { On: true });
  return (await serveForTest(lamp, { setupCode: SETUP_CODE, advertise: false })).server;
}

/** Gives the lines that it printed. */
async function runUntilKilled(dataDir, plan, lifetime) {
  const child = spawn(process.execPath, [program, dataDir, JSON.stringify(plan)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (text) => {
    output += text;
  });
  const closed = once(child, 'close');
  await Promise.race([closed, once(child.stdout, 'data').then(() => pause(lifetime))]);
  child.kill('SIGKILL');
  expect(await closed).toEqual([null, 'SIGKILL']);
  return output.trim().split('\n').map(JSON.parse);
}

test(
  `${KILLS} SIGKILLs of a controller lose no acknowledged pairing, and strand no device`,
  async () => {
    const [moment, choice] = ['moments', 'choices'].map(seeded);
    const servers = await Promise.all(['a', 'b', 'c', 'd', 'e'].map(serveLamp));
    const ports = servers.map(({ port }) => port);
    const dataDir = tempFolder();
    const logger = { debug() {}, info() {}, warn: vi.fn(), error: vi.fn() };
    /** By port. */
    const aliases = new Map();
    let acknowledged = 0;

    for (let round = 0; round < KILLS; round++) {
      const choices = Array.from({ length: 50 }, () => choice(15));
      const plan = { code: SETUP_CODE, ports, choices };
      const lines = await runUntilKilled(dataDir, plan, moment(700));
      for (const { port, alias } of lines.filter(({ done }) => done)) {
        aliases.set(port, alias);
        acknowledged++;
      }
      const unanswered = lines.at(-1).done ? undefined : lines.at(-1);

      for (const server of servers) {
        await eventually(() => expect(server.connections).toEqual([]));
        await server.settled();
      }
      const controller = await Controller.open({ dataDir, transports: ['ip'], logger });
      const stored = await controller.list();
      for (const server of servers) {
        const record = stored.find(({ port }) => port === server.port);
        const cutOff = unanswered?.port === server.port;
        const possible = [aliases.get(server.port), ...(cutOff ? [unanswered.alias] : [])];
        expect(possible).toContain(record?.alias);
        aliases.set(server.port, record?.alias);

        if (record && cutOff && !unanswered.alias && !server.paired) {
          await controller.forget(record.alias);
          aliases.delete(server.port);
        } else if (record) {
          expect(server.controllers.map(({ id }) => id)).toEqual([record.controllerId]);
          const light = await (await controller.device(record.alias)).service(Lightbulb);
          expect(await light.read()).toMatchObject({ On: true });
        } else if (cutOff && unanswered.alias)
          await eventually(() => expect(server.paired).toBe(false));
        else expect(server.paired).toBe(false);
      }
      await controller.close();
    }
    const warnings = logger.warn.mock.calls.flat();
    expect(warnings.filter((text) => !text.includes('It is undone'))).toEqual([]);
    expect(acknowledged).toBeGreaterThan(0);
  },
  KILLS_TIMEOUT,
);
