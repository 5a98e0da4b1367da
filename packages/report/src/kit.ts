// The parts that other pages about a count are built from.
export { bar, barChart, key } from './charts.js';
export { type Content, facts, Html, markup, table } from './html.js';
export { cash, hasPoints, nameOf, officialTag, projectOf, standingBanner } from './names.js';
export { winnersTable } from './sections/winners.js';
export { partSpent } from './sections/comparison.js';
export { aboutTheCount, projectStory } from './sections/project.js';
export { allRounds } from './sections/round.js';
