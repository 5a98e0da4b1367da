export { ballotsToPublish, buildSite, type SiteFiles, type SiteRequest } from './build.js';
export { type Boundaries, parseBoundaries } from './map/boundaries.js';
export type { Tiles } from './map/tiles.js';
