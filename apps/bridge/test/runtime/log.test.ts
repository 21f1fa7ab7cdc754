import { expect, test } from 'vitest';
import { quietLog } from './harness.js';

test('lines below the level are left out, and the rest have their secrets masked', () => {
  const { log, lines } = quietLog({ format: 'json', level: 'warn' });
  log.hide(['hunter2']);
  log.logger().info('left out');
  log.logger('mqtt').warn('hunter2 was refused by mqtt://me:other@broker');
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    {
      time: expect.stringMatching(/^\d{4}-.*Z$/),
      level: 'warn',
      scope: 'mqtt',
      message: '*** was refused by mqtt://me:***@broker',
    },
  ]);
});

test("a device's text can neither steer the terminal nor pass for a line of its own", () => {
  const { log, lines } = quietLog();
  log.logger().error('%s \x1b[2J\r\n12:00:00 info  forged');
  expect(lines[0].slice(9)).toBe('error %s \\u001b[2J\\u000d\n    12:00:00 info  forged\n');
});

test('only the latest lines are kept', () => {
  const { log } = quietLog();
  for (let line = 1; line <= 501; line++) log.logger().info(`line ${line}`);
  expect(log.recent).toHaveLength(500);
  expect(log.recent[0].message).toBe('line 2');
});

test("chatter pushes out neither its own errors nor another's lines", () => {
  const { log } = quietLog();
  log.logger('plugin:attic').error('it broke');
  log.logger('mqtt').info('connected');
  for (let line = 1; line <= 2000; line++) log.logger('plugin:attic').info(`line ${line}`);
  expect(log.recent).toHaveLength(500);
  expect(log.recent.slice(0, 3).map(({ message }) => message)).toEqual([
    'it broke',
    'connected',
    'line 1503',
  ]);
});

test('colours are dropped before secrets are masked, and kept lines have no terminal codes', () => {
  const { log, lines } = quietLog();
  log.hide(['hunter2']);
  log.logger().info('\x1b[2K\x1b[1;31mhun\x1b[0mter2');
  expect(log.recent[0].message).toBe('***');
  expect(lines[0].slice(9)).toBe('info  \\u001b[2K***\n');
});
