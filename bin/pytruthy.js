#!/usr/bin/env node
// Old versions of Node must be able to run this file, or they could not show the message.
const version = process.versions.node.split('.').map(Number);
const launcher = `${__dirname}/../dist/launch.cjs`;

if (version[0] < 20 || (version[0] === 20 && version[1] < 19)) {
  console.error(
    // biome-ignore format: a comma after the last argument is too new
    `pytruthy needs Node.js 20.19 or later, and this is ${process.versions.node}: get a newer one from https://nodejs.org.`,
  );
  process.exitCode = 2;
} else if (!require('node:fs').existsSync(launcher)) {
  console.error('pytruthy is not built yet. Run "npm ci" in its folder first.');
  process.exitCode = 2;
} else {
  require(launcher);
}
