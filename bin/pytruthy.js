#!/usr/bin/env node
// Old versions of Node must be able to parse this file, or they could not show the message.
import { existsSync } from 'node:fs';

const [major, minor] = process.versions.node.split('.').map(Number);
const bundle = new URL('../dist/main.js', import.meta.url);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(
    `pytruthy needs Node.js 20.19 or later, and this is ${process.versions.node}: get a newer one from https://nodejs.org.`,
  );
  process.exitCode = 2;
} else if (!existsSync(bundle)) {
  console.error('pytruthy is not built yet. Run "npm ci" in its folder first.');
  process.exitCode = 2;
} else {
  import(bundle.href);
}
