export { canAfford, type Coalition, coalitionFor, type Demand } from './demand.js';
export { findCoalition } from './search.js';
export { type Claim, type ClaimSearch, searchClaims } from './cohesive.js';
