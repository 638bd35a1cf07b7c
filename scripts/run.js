// Runs a TypeScript file, which Node 20 cannot do by itself.
import { importBundled } from './bundle.js';

await importBundled(process.argv[2] ?? '');
