// npm runs this when it installs the repository from a git URL, and then packs the built command.
// pnpm runs it too, in the very install that the build starts, and must not build again.
import { build } from './workspace.js';

if (process.env.npm_execpath?.endsWith('npm-cli.js') && !process.env.PB_INSTALLING)
  build('@pb/cli');
