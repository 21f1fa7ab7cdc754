import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileStore } from '@hapstack/storage';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../tools/temp-folder.js';

const counter = { name: 'counter', version: 1, parse: (data) => data };

function start(folder, body) {
  const program = `
    import { fileStore } from '@hapstack/storage';
    const store = fileStore(process.argv[1]);
    const add = () => store.update('n', { name: 'counter', version: 1, parse: (n) => n }, (n = 0) => n + 1);
    ${body}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', program, folder], {
    cwd: import.meta.dirname,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

test('updates from several processes are all kept', async () => {
  const folder = tempFolder();
  const children = [1, 2, 3].map(() => start(folder, 'for (let i = 0; i < 10; i++) await add();'));
  await Promise.all(children.map((child) => once(child, 'exit')));
  expect(await fileStore(folder).read('n', counter)).toBe(30);
});

test('a holder keeps others out until it is killed, and its finished writes stay', async () => {
  const folder = tempFolder();
  const child = start(folder, 'await store.lock(); for (;;) console.log(await add());');
  let output = '';
  child.stdout.on('data', (text) => {
    output += text;
  });
  await once(child.stdout, 'data');
  const store = fileStore(folder);
  await expect(store.lock()).rejects.toMatchObject({ code: 'STORAGE_IN_USE' });

  child.kill('SIGKILL');
  await once(child, 'close');
  await (await store.lock()).release();
  const acknowledged = Number(output.trim().split('\n').at(-1));
  expect([acknowledged, acknowledged + 1]).toContain(await store.update('n', counter, (n) => n));
});
