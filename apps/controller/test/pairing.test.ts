import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeSetupPayload } from '@hapstack/pairing';
import { tempFolder } from 'hapstack-test-tools/temp-folder.ts';
import { expect, it, vi } from 'vitest';
import { code, pairedHome, unpairedHome, user } from './home.js';

it('identifies, pairs, renames and unpairs', async () => {
  const { run, json, address, asked } = await unpairedHome();
  await json('identify', address);
  const wrong = await run('pair', address, '--code', '031 45 155', '--json');
  expect([wrong.status, JSON.parse(wrong.stdout).error.code]).toEqual([1, 'WRONG_CODE']);
  expect(await json('list')).toEqual([]);

  const paired = await run('pair', address, '--code', '0314 5154', '--as', 'house');
  expect(paired.stdout).toMatch(/^Paired with \S+ as house\.\n$/);
  expect(paired.stderr).toContain('Exchanging keys');
  await json('rename', 'house', 'home');
  expect(await json('list')).toMatchObject([{ alias: 'home', transport: 'ip' }]);
  expect((await run('get', 'house', 'On')).stderr).toContain('Paired devices:\n  home');
  await json('identify', 'Home');
  await json('identify', 'home', 'desk lamp');
  expect(asked).toEqual(['Home', 'Home', 'Desk Lamp']);

  expect((await run('unpair', 'Home')).status).toBe(1);
  await json('unpair', 'home');
  expect(await json('list')).toEqual([]);
  const payload = encodeSetupPayload({ setupCode: code, category: 2, transports: ['ip'] });
  await json('pair', address, '--code', payload);
});

it('asks a terminal for the code, and again after a slip or a wrong one', async () => {
  const { start, address } = await unpairedHome();
  const input = `0314\n031-45-155\n${code}\n`;
  const { status, stderr } = await start(['pair', address], { tty: true, input }).done;
  expect(status).toBe(0);
  expect(stderr).toMatch(/Setup code.*eight digits.*Setup code.*refused.*Setup code/s);
});

it('ends quietly on Ctrl-C at the prompt, and fails when the input ends there', async () => {
  const { start, address } = await unpairedHome();
  const pairing = start(['pair', address], { tty: true });
  await vi.waitFor(() => expect(pairing.seen.stderr).toContain('Setup code'), 20_000);
  const { status, stderr } = await pairing.stop();
  expect([status, stderr.includes('hapctl:')]).toEqual(['interrupted', false]);
  const ended = await start(['pair', address, '--code', '-'], { input: '' }).done;
  expect([ended.status, ended.stderr]).toEqual([1, expect.stringContaining('no setup code')]);
});

it('traces the protocol without the code or the secret key', async () => {
  const { run, json, address } = await unpairedHome();
  const { stderr } = await run('pair', address, '--code', code, '--as', 'home', '--verbose');
  expect(stderr).toContain('pair-setup');
  expect(stderr).not.toContain(code);
  expect(stderr).not.toContain((await json('export')).home.iOSDeviceLTSK);
});

it('keeps the keys of a device that is gone until told to forget it', async () => {
  const { run, json, server } = await pairedHome();
  await server.close();
  const { status, stderr } = await run('unpair', 'home', '--timeout', '0.5');
  expect([status, stderr]).toEqual([1, expect.stringContaining('`hapctl unpair home --forget`')]);
  expect(await json('list')).toHaveLength(1);
  expect(await json('unpair', 'home', '--forget')).toMatchObject({ unpaired: false });
  expect(await json('list')).toEqual([]);
});

it('adds, lists and removes other controllers', async () => {
  const { run, json } = await pairedHome();
  const [own] = await json('pairings', 'list', 'home');
  expect(own).toMatchObject({ admin: true, self: true });
  await json('pairings', 'add', 'home', 'Guest', own.publicKey);
  const guest = { id: 'Guest', publicKey: own.publicKey, admin: false, self: false };
  expect(await json('pairings', 'home')).toEqual([own, guest]);
  expect((await run('pairings', 'remove', 'home', 'guest')).status).toBe(1);
  expect((await run('pairings', 'remove', 'home', own.id)).stderr).toContain('unpair home');
  await json('pairings', 'remove', 'home', 'Guest');
  expect(await json('pairings', 'list', 'home')).toEqual([own]);
});

it('exports to a file that only its owner can read, and replaces one only when told', async () => {
  const { run, json } = await pairedHome();
  const file = join(tempFolder(), 'pairing.json');
  writeFileSync(file, 'older keys', { mode: 0o644 });
  expect((await run('export', file)).stderr).toContain('--force');
  expect(readFileSync(file, 'utf8')).toBe('older keys');
  await json('export', file, '--force');
  await json('export', `${file}.new`);
  for (const it of [file, `${file}.new`]) expect(statSync(it).mode & 0o777).toBe(0o600);

  const other = user();
  expect((await other.json('import', file)).imported).toMatchObject([{ alias: 'home' }]);
  expect((await other.run('get', 'home', 'Brightness')).stdout).toContain('40%');
});

it('imports a file however it was saved, and refuses what it would have to guess', async () => {
  const { json } = await pairedHome();
  const text = JSON.stringify({ Küche: (await json('export')).home }, null, 2);
  const utf16 = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const saved = [`\ufeff${text}`, utf16, Buffer.from(utf16).swap16(), utf16.subarray(2)];
  for (const input of saved) {
    const { stdout } = await user().start(['import', '-'], { input }).done;
    expect(stdout).toContain('Imported Küche');
  }
  const other = user();
  const legacy = await other.start(['import', '-'], { input: Buffer.from(text, 'latin1') }).done;
  expect([legacy.status, legacy.stderr]).toEqual([1, expect.stringContaining('line 2')]);
  const missing = await other.run('import', join(other.dataDir, 'none.json'));
  expect(missing.stderr).toMatch(/cannot read .*none.json: no such file or directory\n$/);
  expect(await other.json('list')).toEqual([]);
});
