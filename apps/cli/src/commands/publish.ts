import type { Command } from 'commander';
import { addJobsFlag, addMetaFlag, addReadingFlags, addVoidFlag } from '../flags/common.js';
import { addLanguageFlags } from '../flags/language.js';
import { addRuleFlags } from '../flags/rule.js';
import type { PublishFlags } from '../tasks/publish.js';

const HELP = `
It counts by the regulation that --settings gives, or else by the file's own rule, and refuses
winners that differ from the file's official ones. Nothing that it writes points to a voter.
Copy the folder to any web server.

Examples:
  pb publish city.pb --output site --lang pl,en
  pb publish city.pb --settings regulation.json --boundaries districts.geojson --output site
  pb publish vote/ --settings regulation.json --output site
  pb publish city.pb --rule greedy --what-if --output what-if`;

export function addPublish(program: Command): void {
  const command = program
    .command('publish')
    .description('write a site for residents, a protocol to sign and the anonymous ballots')
    .argument('<files...>', 'a .pb file, or the files or the folder of a vote')
    .addHelpText('after', HELP)
    .requiredOption('-o, --output <folder>', 'a new folder, or that of an earlier site')
    .option('--what-if', 'publish winners that are not the official ones, marked as such')
    .option('--no-ballots', 'leave election.pb out')
    .option('--margins', 'say what it would have taken (default: unless the rule is a search)')
    .option('--no-margins', 'leave that out');
  addMetaFlag(addJobsFlag(addVoidFlag(command)))
    .optionsGroup('Map:')
    .option('--boundaries <file>', 'GeoJSON with the outlines of the town or its districts')
    .option(
      '--tiles <address>',
      'of map tiles, with {z}, {x} and {y}; residents’ browsers then ask that host',
    )
    .option('--tiles-credit <text>', 'the notice that their licence asks for')
    .option('--tiles-licence <address>', 'where that notice links to');
  addReadingFlags(addRuleFlags(addLanguageFlags(command, 'with commas, the default first'))).action(
    async (paths: string[], flags: PublishFlags) => {
      const { publish } = await import('../tasks/publish.js');
      await publish(paths, flags, program.version() ?? '');
    },
  );
}
