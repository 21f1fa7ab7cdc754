import { pathToFileURL } from 'node:url';
import { test } from 'vitest';
import { emptyProject, expectProgramsToWork, ROOT, run } from './installed.js';

test('npm installs both programs from the git URL', async () => {
  const project = emptyProject();
  await run(project, 'npm', ['install', `git+${pathToFileURL(ROOT)}`]);
  await expectProgramsToWork(project, 18581);
});
