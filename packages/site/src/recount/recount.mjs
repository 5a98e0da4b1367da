// A second opinion on a published vote. It shares no code with the program that counted.
//     node recount.mjs [--every-step]        in the site's folder, with Node 20 or later
// It recounts each pot's election.pb by regulation.json, or else by the rule that the file names,
// and holds result.json against that. Exit code 0: right. 1: wrong. 2: it cannot check something.

function fail(message, verdict) {
  throw new Error(message, { cause: verdict });
}
const check = (isRight, fault) => isRight || fail(fault, 'WRONG:');
const cannot = (what) => fail(what, 'CANNOT CHECK');

// 1. NUMBERS. A fraction is two BigInts, [above, below]. Money is a BigInt, with 30 decimal places.
const COIN = 10n ** 30n;
const NEVER = [1n, 0n]; // It compares as greater than any other fraction.
const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const compare = ([a, b], [c, d]) => order(a * d, c * b);
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0n);
const listed = (text = '') => `${text}`.split(',').flatMap((item) => item.trim() || []);
const fixed = ([above, below]) => (above * COIN) / below;
const money = (text = 0) => fixed(fraction(text));
const shown = (value) => (typeof value === 'bigint' ? Number(`${value}e-30`) : value);

function fraction(text) {
  const form = /^(\d+)(?:\.(\d{1,30}))?(?:\/([1-9]\d*))? *(%?)$/; // 12, 0.8, 4/5 or 80%
  const [, whole, places = '', below = 1, percent] = form.exec(text) ?? cannot(`"${text}"`);
  return [BigInt(whole + places), BigInt(below) * 10n ** BigInt(places.length + (percent ? 2 : 0))];
}

async function sha256(content) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

// 2. THE BALLOTS, in Pabulib's format: three tables, with semicolons between the cells.
function readTable(lines, name, next) {
  const unquoted = (cell) => cell.replace(/^"|"?;$/g, '').replaceAll('""', '"');
  const cellsOf = (line) => `${line};`.match(/(?:(?:"[^"]*")+|[^";]*);/g).map(unquoted);
  const own = lines.slice(lines.indexOf(name) + 1, next && lines.indexOf(next));
  const [header, ...rows] = own.map(cellsOf);
  return rows.map((row) => Object.fromEntries(header.map((column, k) => [column, row[k]])));
}

function readPot(text) {
  const lines = text.match(/(?:"[^"]*"|[^"\n]+)+/g);
  const meta = Object.fromEntries(readTable(lines, 'META', 'PROJECTS').map(Object.values));
  // Keys that Pabulib has not stand in the comment, as "#2: @pb blank_ballots=5".
  const notes = meta.comment?.matchAll(/#\d+: @pb (\w+)=(.*?)(?= #\d+: |$)/gs) ?? [];
  for (const [, key, value] of notes) meta[key] = value;
  const projects = readTable(lines, 'PROJECTS', 'VOTES').map((cells) => {
    const isStruck = cells.withdrawn ? cells.withdrawn === '1' : cells.cost === '999999999';
    const [id, cost] = [cells.project_id, money(cells.cost)];
    return { id, cost, isStruck, cells, supporters: [], votes: 0n, score: 0n };
  });
  const find = (id) => projects.find((project) => project.id === id) ?? cannot(`the project ${id}`);
  // Equal ballots are counted together. A row with a weight is published as so many rows.
  const ballots = { blank: { copies: BigInt(meta.blank_ballots ?? 0), named: [], lead: 0 } };
  for (const { vote, points } of readTable(lines, 'VOTES')) {
    const [key, named] = [`${vote};${points}`, [...new Set(listed(vote))].map(find)];
    (ballots[key] ??= { copies: 0n, named, points: listed(points), lead: 0 }).copies++;
  }
  const [voters, budget] = [Object.values(ballots), money(meta.budget)];
  const name = [meta.subunit, meta.unit].find((own) => own?.trim() && own !== 'unknown');
  const hasPoints = ['cumulative', 'scoring'].includes(meta.vote_type);
  return { name, meta, budget, projects, voters, hasPoints, n: sum(voters, (v) => v.copies) };
}

/** No published ballot may be beyond a limit, where the rules set such ballots aside. */
function checkLimits({ meta, voters, hasPoints }, { limits }) {
  const stated = Object.entries({ ...meta, ...Object.fromEntries(limits) });
  for (const { named, points } of voters.filter((voter) => voter.named.length > 0)) {
    const given = hasPoints ? points.map(money) : [];
    const cost = sum(named, (project) => (project.isStruck ? 0n : project.cost));
    const sizes = { length: [money(named.length)], sum_cost: [cost], points: given };
    if (hasPoints) sizes.sum_points = [sum(given, BigInt)];
    for (const [key, limit] of stated.filter(([key, limit]) => limit && /^m(in|ax)_/.test(key)))
      for (const size of sizes[key.slice(4)] ?? [])
        check(order(size, money(limit)) !== (/^min/.test(key) ? -1 : 1), `a ballot breaks ${key}`);
  }
}

// 3. THE RULES. Of each option's choices, the first is the default.
const CHOICES = {
  rule: ['mes', 'greedy'],
  utility: ['cost', 'points', 'approval'],
  completion: ['add1u', 'add1', 'none', 'greedy', 'phragmen', 'perturbation', 'perturbation-cost'],
  add1Stop: ['exhaustive', 'overspend'],
  add1Start: ['exact', 'whole'],
  misfit: ['skip', 'stop'],
  beyondLimits: ['count', 'refuse', 'set-aside'],
  format: [1],
};
const OF_RULE = listed('rule,completion,increment,add1Stop,add1Start,comparison,misfit');
const NUMBERS = 'increment,budget,reserve,minScore,minSupporters,minVoterPart,minSupportForCost';
// These options sifted the ballots before they were published. Only their record can be checked.
const SIFTS = 'repeatedVoter,repeatedProject,weights,potVoters,oneDistrict,requiredPart,faultyPart';
const OTHER_KEYS = listed(`$schema,title,description,preset,pots,timeLimit,${NUMBERS},comparison,
  scoring,tieBreak,withdraw,exclusive,caps,secondPass,partial,outside,limits,leftoverTo,${SIFTS}`);
const folded = (text = '') => `${text}`.trim().normalize('NFKC').toLowerCase();
const plainGap = (gap) => (gap.includes('|') ? '|' : gap.trim() ? '-' : ' ');
const nameKey = (pot) => folded(pot).replace(/\s*[|\p{Pd}]\s*|\s+/gu, plainGap);

/** Pabulib's names of rules, and those of cities. */
function presetNamed(name) {
  if (/^greedy(-threshold|-exclusive)?$/.test(name)) return { rule: 'greedy' };
  if (name === 'greedy-no-skip') return { rule: 'greedy', misfit: 'stop' };
  if (name === 'poznan') return { rule: 'greedy', misfit: 'stop', reserve: '80%' };
  if (name === 'wieliczka') return presetNamed('equalshares/add1-comparison');
  if (name === 'swiecie') return { ...presetNamed('equalshares/add1'), minSupportForCost: '1/3' };
  const [, add1, last] = /^equalshares(\/add1)?(-comparison)?$/.exec(name) ?? cannot(`"${name}"`);
  return { completion: add1 ? 'add1' : 'none', add1Stop: add1 && 'overspend', comparison: !!last };
}

/** What the ballots' file says of its count. A rule's name leaves three options to the result. */
function settingsInFile({ meta }, { tieBreak, add1Start, leftoverTo }) {
  if (meta.count_settings) return JSON.parse(meta.count_settings);
  const capsOn = ([column, values]) =>
    listed(meta[`budget_per_${column}`]).map((cap, k) => `${column}:${listed(values)[k]}=${cap}`);
  const columns = Object.entries({ category: meta.categories, neighborhood: meta.neighborhoods });
  const [caps, minScore] = [columns.flatMap(capsOn), meta.min_project_score_threshold || 0];
  const preset = presetNamed(folded(meta.rule).replace('greedy-custom', 'poznan'));
  return { ...preset, tieBreak, add1Start, leftoverTo, caps, minScore };
}

/** The regulation's own keys, then those of each pattern that fits, and last those of the name. */
function settingsOfPot(regulation, name, inFile) {
  const presetOf = ({ preset }) => (preset === 'file' ? inFile : preset && presetNamed(preset));
  const escaped = (pattern) => nameKey(pattern).replace(/[$()+.?[\\\]^{|}]/g, '\\$&');
  const fits = ([pattern]) => nameKey(name).match(`^${escaped(pattern).replaceAll('*', '.*')}$`);
  const isName = ([pattern]) => nameKey(pattern) === nameKey(name);
  const [own, entries] = [{ ...regulation }, Object.entries(regulation.pots ?? {}).filter(fits)];
  for (const [, entry] of entries.sort((a, b) => isName(a) - isName(b))) {
    const rule = own.rule ?? presetOf(own)?.rule ?? 'mes';
    // Another rule or preset drops the options of the first, and null takes a key back.
    if ((entry.rule ?? rule) !== rule || (entry.preset ?? own.preset) !== own.preset)
      for (const key of entry.rule ? OF_RULE : [...OF_RULE, 'utility']) own[key] = null;
    Object.assign(own, entry);
  }
  const stated = Object.entries(own).filter(([, value]) => value !== null);
  return { ...presetOf(own), ...Object.fromEntries(stated) };
}

/** Gives "lower-cost" and its like, "lot:SEED", and a list of ids for an order that was drawn. */
function tieCriteria(given) {
  if (Array.isArray(given)) return given.flatMap(tieCriteria);
  if (typeof given === 'object') return [given.order?.map(String) ?? `lot:${given.lot}`];
  if (/^[[{]/.test(given)) return tieCriteria(JSON.parse(given));
  const [named, drawn] = given.split(/(?:^|,) *order:(.*)/s);
  return drawn ? [...listed(named), listed(drawn)] : listed(named);
}

/** Gives [ids, amount] for "COLUMN:VALUE=AMOUNT", "ID,ID=AMOUNT" and {projects, amount}. */
function capOf(cap, projects) {
  if (/^\{.*\}$/s.test(cap)) return capOf(JSON.parse(cap), projects);
  if (cap.projects) return [listed(cap.projects), money(cap.amount)];
  const [, group, amount] = /^(.*)=(.*)$/s.exec(cap);
  const [column, value] = group.split(/:(.*)/s).map(folded);
  const cellOf = ({ cells }) => cells[Object.keys(cells).find((name) => folded(name) === column)];
  const isIn = (cell) => [cell, ...listed(cell)].map(folded).includes(value);
  const ids = projects.filter((project) => isIn(cellOf(project))).map(({ id }) => id);
  return [ids.length > 0 ? ids : listed(group), money(amount.replace(/[\s'’]/g, ''))];
}

/** Settings in one form, however they were written, and with this pot's projects only. */
function rulesOf(settings, { name, projects }) {
  for (const [key, value] of Object.entries(settings))
    if (!OTHER_KEYS.includes(key) && !CHOICES[key]?.includes?.(value ?? CHOICES[key][0]))
      cannot(`the option ${key}: ${JSON.stringify(value)}`);
  const has = (id) => projects.some((project) => project.id === id);
  const unprefixed = (all, pot) => (nameKey(pot) === nameKey(name) ? '' : all); // POT:ID
  const idOf = (text) => (has(text) ? text : text.replace(/^(.*):\s*/s, unprefixed));
  const rules = { comparison: false, increment: 1, ...settings, scoring: listed(settings.scoring) };
  for (const key in CHOICES) rules[key] ??= CHOICES[key][0];
  for (const key of ['withdraw', 'outside']) rules[key] = listed(rules[key]).map(idOf).filter(has);
  const { exclusive = [], caps = [], limits = [] } = settings;
  rules.limits = limits.map?.((text) => text.split('=').map(folded)) ?? Object.entries(limits);
  rules.exclusive = exclusive.map((ids) => listed(ids).map(idOf)).filter((ids) => ids.some(has));
  rules.caps = caps.map((cap) => capOf(cap, projects)).filter(([ids]) => ids.some(has));
  rules.tieBreak = tieCriteria(rules.tieBreak ?? 'lower-cost,more-supporters,file-order');
  return rules.rule === 'greedy' ? { ...rules, completion: 'none' } : rules;
}

// 4. THE COUNT. It begins with the points that a ballot gives the project in its place k, from 0.
function pointsAt(k, { named, points }, { meta, projects, hasPoints }, { scoring }) {
  if (scoring[0] === 'borda') return projects.length - k;
  if (scoring.length > 0) return scoring[0] === 'harmonic' ? `1/${k + 1}` : (scoring[k] ?? 0);
  if (meta.vote_type === 'ordinal') return named.length - k;
  if (['approval', 'choose-1'].includes(meta.vote_type)) return 1;
  return hasPoints ? points[k] : cannot(`ballots of the type ${meta.vote_type}`);
}

/** Finds each project's supporters, and the candidates, in the order in which they win ties. */
async function tally(pot, rules) {
  const { projects, voters, budget, n } = pot;
  const marks = voters.flatMap((voter) =>
    voter.named.map((project, k) => [voter, project, ...fraction(pointsAt(k, voter, pot, rules))]),
  );
  // Points are kept as whole numbers, of which so many make one point.
  const point = [...new Set(marks.map(([, , , below]) => below))].reduce((a, b) => a * b, 1n);
  for (const [voter, project, above, below] of marks.filter(([, , above]) => above > 0n)) {
    const points = (above * point) / below;
    project.supporters.push({ voter, points: rules.utility === 'approval' ? point : points });
    project.votes += voter.copies;
    project.score += voter.copies * points;
    project.total = rules.utility === 'approval' ? project.votes : project.score;
  }
  const reaches = (threshold, ...own) => compare(own, fraction(rules[threshold] ?? 0)) >= 0;
  const candidates = projects
    .filter(({ id, isStruck, votes }) => votes > 0n && !isStruck && !rules.withdraw.includes(id))
    .filter(({ votes }) => reaches('minSupporters', votes, 1n) && reaches('minVoterPart', votes, n))
    .filter(({ score }) => reaches('minScore', score, point))
    .filter(({ votes, cost }) => reaches('minSupportForCost', votes * budget, n * cost));
  // The lower key wins. Sorting is stable, so the weakest criterion sorts first.
  for (const criterion of rules.tieBreak.toReversed()) {
    for (const own of candidates) own.key = await tieKey(criterion, own, projects.indexOf(own));
    candidates.sort((a, b) => order(a.key, b.key));
  }
  return { ...pot, rules, caps: rules.caps, point, candidates };
}

function tieKey(criterion, { id, cost, votes, total }, place) {
  if (Array.isArray(criterion)) return criterion.includes(id) ? criterion.indexOf(id) : Infinity;
  if (/^lot:/.test(criterion)) return sha256(`${criterion.slice('lot:'.length)}:${id}`);
  const keys = { 'lower-cost': cost, 'higher-cost': -cost, 'file-order': place };
  const byVotes = { 'more-supporters': -votes, 'more-points': -total };
  return { ...keys, ...byVotes }[criterion] ?? cannot(`the tie-break ${criterion}`);
}

const newCount = (pot) => ({ ...pot, left: pot.budget, winners: [], rounds: [], ties: [] });
const fitting = (count) => open(count).filter(({ cost }) => cost <= count.left);
const mostPoints = (project) => [-project.total, 1n];
const heldBy = (payers) => sum(payers, ({ voter }) => voter.copies * voter.cash);

/** The candidates that have not won, and that no exclusive group and no cap shuts out. */
function open({ candidates, winners, rules, caps }) {
  const won = (ids) => winners.filter(({ id }) => ids.includes(id));
  const excluded = rules.exclusive.filter((ids) => won(ids).length > 0).flat();
  const rooms = caps.map(([ids, cap]) => [ids, cap - sum(won(ids), ({ cost }) => cost)]);
  return candidates
    .filter((project) => !winners.includes(project) && !excluded.includes(project.id))
    .filter(({ id, cost }) => rooms.every(([ids, room]) => cost <= room || !ids.includes(id)));
}

/** The project with the least key. Given `last` keys, which can only rise, it skips the beaten. */
function best(count, projects, keyOf, last = new Map()) {
  for (const project of projects) if (!last.has(project)) last.set(project, keyOf(project));
  let least = NEVER;
  for (const project of projects.toSorted((a, b) => compare(last.get(a), last.get(b)))) {
    if (compare(last.get(project), least) <= 0) last.set(project, keyOf(project));
    if (compare(last.get(project), least) < 0) least = last.get(project);
  }
  const tied = projects.filter((own) => least !== NEVER && compare(last.get(own), least) === 0);
  const tie = { chosen: tied[0]?.id, projects: tied.map(({ id }) => id) };
  if (tied.length > 1 && count.ties.at(-1)?.chosen !== tie.chosen) count.ties.push(tie);
  return tied[0];
}

function fund(count, project, phase, rho) {
  count.winners.push(project);
  count.rounds.push({ project: project.id, phase, rho });
  count.left -= project.cost;
}

/** Most points first. If it stops at a project that does not fit, only free ones follow. */
function greedy(count, phase = 'greedy', misfit = 'skip') {
  let inLine = misfit === 'stop' ? open : fitting;
  for (let project; (project = best(count, inLine(count), mostPoints));)
    if (project.cost <= count.left) fund(count, project, phase);
    else inLine = () => open(count).filter(({ cost }) => cost === 0n);
  return count;
}

/** The least price for a point at which payers raise an amount. Whoever has less gives all. */
function priceOf(amount, payers) {
  const points = sum(payers, (payer) => payer.voter.copies * payer.points);
  if (points === 0n) return NEVER;
  const canPay = (payer) => payer.voter.cash * points >= amount * payer.points;
  if (payers.every(canPay)) return [amount, points];
  return priceOf(amount - heldBy(payers.filter((payer) => !canPay(payer))), payers.filter(canPay));
}

/** A voter holds `voter.cash / count.scale`. The scale grows, so that all cash stays whole. */
function pay(count, [above, below], payers) {
  count.scale *= below;
  for (const voter of count.voters) voter.cash *= below;
  for (const { voter, points } of payers)
    voter.cash = voter.cash > above * points ? voter.cash - above * points : 0n;
}

/** Equal Shares: the project with the least rho, its price for a unit of utility, goes first. */
function equalShares(pot, share = [pot.budget, pot.n]) {
  const [count, last] = [{ ...newCount(pot), share, scale: share[1] }, new Map()];
  for (const voter of pot.voters) voter.cash = share[0];
  const priceFor = ({ cost, supporters }) => priceOf(cost * count.scale, supporters);
  function rhoOf(project) {
    const [above, below] = priceFor(project);
    const worth = pot.rules.utility === 'cost' && project.cost > 0n ? project.cost : COIN;
    return [above * pot.point, below * count.scale * worth];
  }
  for (let project; (project = best(count, open(count), rhoOf, last));) {
    fund(count, project, 'equal-shares', fixed(last.get(project)));
    pay(count, priceFor(project), project.supporters);
  }
  return count;
}

/** Supporters give all, and the others pay a levy. Under Phragmén's rule all earn, instead. */
function complete(count, completion) {
  const everyone = count.voters.map((voter) => ({ voter, points: 1n }));
  function levyFor({ cost, supporters, votes }) {
    const missing = cost * count.scale - heldBy(supporters);
    if (completion === 'phragmen') return [-missing, votes];
    const own = new Set(supporters.map(({ voter }) => voter));
    const others = everyone.filter(({ voter }) => !own.has(voter));
    return priceOf(missing, others);
  }
  function keyOf(project) {
    const [above, below] = levyFor(project);
    if (completion === 'perturbation-cost') return [above, below * project.cost];
    return [completion === 'phragmen' ? -above : above, below];
  }
  for (let project; (project = best(count, fitting(count), keyOf));) {
    fund(count, project, completion.replace('-cost', ''));
    pay(count, levyFor(project), everyone);
    for (const { voter } of project.supporters) voter.cash = 0n;
  }
}

/** Add1 raises all shares step by step. This proves the step at which it is said to end. */
function add1(pot, { steps }, { everyStep, say }) {
  const [{ budget, n, rules }, last] = [pot, BigInt(steps)];
  const start = rules.add1Start === 'whole' ? budget - (budget % (n * COIN)) : budget;
  const [raise, parts] = fraction(rules.increment);
  const countAt = (step) => equalShares(pot, [start * parts + step * raise * COIN * n, n * parts]);
  const isDone = (count) => (rules.add1Stop === 'overspend' ? open : fitting)(count).length === 0;
  const [from, count] = [everyStep || last < 1n ? 0n : last - 1n, countAt(last)];
  check(last >= 0n && count.left >= 0n, `Add1 cannot end at step ${last}`);
  check(isDone(count) || countAt(last + 1n).left < 0n, `Add1 goes on after step ${last}`);
  for (let step = from; step < last; step++) {
    const earlier = countAt(step);
    check(earlier.left >= 0n && !isDone(earlier), `Add1 ends by step ${step}, not at ${last}`);
  }
  const proved = from === 0n ? 'every step' : 'the final share (--every-step proves all steps)';
  say(`Add1 ends at step ${last}. Proved: the stop, and ${proved}.`);
  return count;
}

function byRule(pot, claim, site) {
  const { rule, misfit, completion, comparison } = pot.rules;
  if (rule === 'greedy') return greedy(newCount(pot), 'greedy', misfit);
  const count = /^add1/.test(completion) ? add1(pot, claim.add1, site) : equalShares(pot);
  if (completion === 'add1u' || completion === 'greedy') greedy(count);
  if (/^(phragmen|perturbation)/.test(completion)) complete(count, completion);
  if (!comparison) return count;
  // Greedy's outcome stands if more voters have more of their projects under it than have fewer.
  const rival = { ...greedy(newCount(pot)), share: count.share };
  for (const { voter } of rival.winners.flatMap(({ supporters }) => supporters)) voter.lead++;
  for (const { voter } of count.winners.flatMap(({ supporters }) => supporters)) voter.lead--;
  return sum(pot.voters, (own) => own.copies * BigInt(order(own.lead, 0))) > 0n ? rival : count;
}

/** The second pass, and then the reserve or partial funding for the first project left over. */
function spendLeftover(count) {
  const { secondPass, reserve, partial } = count.rules;
  if (secondPass) greedy(Object.assign(count, { caps: [] }), 'second-pass');
  const misfits = open(count).filter(({ cost }) => cost > count.left);
  const first = (reserve !== undefined || partial) && best(count, misfits, mostPoints);
  const grant = { project: first?.id, fromBudget: count.left };
  if (first && reserve !== undefined && compare([count.left, first.cost], fraction(reserve)) >= 0)
    return { ...count, reserve: { ...grant, fromReserve: first.cost - count.left } };
  return first && partial && count.left > 0n ? { ...count, partial: grant } : count;
}

// 5. THE PUBLISHED RESULT. A project has a status, a grant, and the budget's part of that grant.
function fundingOf({ id, cost, isStruck, cells }, { winners, reserve, partial, left, rules }) {
  if (winners.some((winner) => winner.id === id)) return ['funded', cost, cost];
  if (id === reserve?.project) return ['reserve', cost, left];
  if (id === partial?.project) return ['partial', left, left];
  if (isStruck || rules.withdraw.includes(id)) return ['withdrawn', 0n, 0n];
  // Which losers other money pays for is the town's word: they are named, or marked 2 or 3.
  if (rules.outside.includes(id) || cells.selected > 1) return ['outside', cost, 0n];
  return ['lost', 0n, 0n];
}

/** The fields of result.json, as the recount has them. */
function resultOf(count) {
  const { budget, left, rounds, ties, share, reserve, partial } = count;
  const projects = count.projects.map((project) => {
    const { id, cost, isStruck, votes, score, cells } = project;
    const [status, granted, fromBudget] = fundingOf(project, count);
    check((status === 'funded') === (Number(cells.selected) === 1), `${id} is wrongly marked`);
    const tallies = { votes: Number(votes), score: fixed([score, count.point]) };
    return { id, ...(!isStruck && { cost }), ...tallies, status, granted, fromBudget };
  });
  const spent = sum(projects, ({ fromBudget }) => fromBudget);
  const funded = projects.filter(({ status }) => !['lost', 'withdrawn'].includes(status)).length;
  const awards = { winners: rounds.map(({ project }) => project), rounds, ties, reserve, partial };
  const sums = { budget, cost: budget - left, left, share: share && share[0] / share[1] };
  return { ...awards, projects, ...sums, totals: { funded, spent, unspent: budget - spent } };
}

/** What is published must have all that was found. Amounts are compared as numbers. */
function same(what, told, found) {
  const isEqual = typeof found === 'bigint' ? money(told) === found : told === found;
  if (typeof found !== 'object') return check(isEqual, `${what} is ${told}, not ${shown(found)}`);
  same(`${what}.length`, told?.length, found.length);
  for (const key in found) same(`${what}.${key}`, told?.[key], found[key]);
}

/** What a pot passes on is proved in its own turn, so its receiver may rely on that. */
function checkTransfers({ name, budget, rules }, claim, claims, ownBudget) {
  const isThis = (pot) => pot !== undefined && nameKey(pot) === nameKey(name);
  const receiver = isThis(rules.leftoverTo) ? '' : (rules.leftoverTo ?? claim.passedOn?.pot);
  same('the receiver of what is left', nameKey(claim.passedOn?.pot), nameKey(receiver));
  if (claim.passedOn) same('passedOn', claim.passedOn.amount, money(claim.totals.unspent));
  const nextPot = (from) => claims.find(({ pot }) => pot === from?.passedOn?.pot);
  check(claims.reduce(nextPot, claim) === undefined, 'money is passed on in a circle');
  for (const { pot } of claim.receivedFrom ?? [])
    if (!claims.some((own) => own.pot === pot)) cannot(`the money from ${pot}, which is not here`);
  const senders = claims.filter(({ passedOn }) => isThis(passedOn?.pot));
  const transfers = senders.map(({ pot, passedOn }) => ({ pot, amount: money(passedOn.amount) }));
  const received = sum(transfers, ({ amount }) => amount);
  same('result', { receivedFrom: [], ...claim }, { receivedFrom: transfers, received });
  if (ownBudget !== undefined) same("the regulation's budget", ownBudget, budget - received);
}

async function checkPot({ folder = '', ...claim }, site) {
  if (!/^(pots\/[\w-]+\/)?$/.test(folder)) cannot(`the folder ${folder}`);
  const pot = readPot(await site.signed(`${folder}election.pb`));
  const isWhatIf = claim.standing === 'what-if' && pot.meta.description?.startsWith('What-if');
  const regulation = (!isWhatIf && site.regulation) || { preset: 'file' };
  const inFile = settingsInFile(pot, claim.settings);
  const { leftoverTo, outside } = inFile; // They may be said after the vote.
  const stated = { leftoverTo, outside, ...settingsOfPot(regulation, pot.name, inFile) };
  const tallied = await tally(pot, rulesOf({ ...stated, budget: pot.meta.budget }, pot));
  const [rules, told] = [tallied.rules, rulesOf(claim.settings, pot)];
  const plain = (own, key) => (listed(NUMBERS).includes(key) ? money(own[key]) : `${own[key]}`);
  for (const key of [...listed(SIFTS), ...Object.keys({ ...inFile, ...claim.settings })])
    check(plain(told, key) === plain(rules, key), `the result's ${key} is not that of the rules`);
  if (rules.beyondLimits !== 'count') checkLimits(pot, rules);
  site.say(`${claim.pot}${isWhatIf ? ', a WHAT-IF' : ''}: ${JSON.stringify(claim.settings)}`);
  const count = spendLeftover(byRule(tallied, claim, site));
  for (const [k, { id, cost, cells }] of count.winners.entries())
    site.say(`${k + 1}. ${count.rounds[k].phase}: ${id}, for ${shown(cost)}. ${cells.name ?? ''}`);
  for (const { chosen, projects } of count.ties) site.say(`${chosen} wins the tie of ${projects}.`);
  same('result', claim, { ...resultOf(count), voters: Number(pot.n) });
  same(`${folder}result.json`, await site.json(`${folder}result.json`), claim);
  same('the name', nameKey(claim.pot), nameKey(pot.name));
  for (const { id, status, granted } of claim.projects)
    if (status !== 'funded' && granted > 0) site.say(`${status}: ${id} gets ${granted}.`);
  checkTransfers(count, claim, site.claims, settingsOfPot(regulation, pot.name, {}).budget);
}

function checkTotals({ totals, pots }) {
  const all = (amountOf) => sum(pots, (pot) => money(amountOf(pot)));
  const [received, passedOn] = [all((pot) => pot.received), all((pot) => pot.passedOn?.amount)];
  const [budget, spent] = [all((pot) => pot.budget) - received, all((pot) => pot.totals.spent)];
  const [funded, left] = [all((pot) => pot.totals.funded), budget + received - spent - passedOn];
  same('totals', totals, { budget, received, spent, passedOn, left, funded });
}

/** Gives the exit code. `read` gives the bytes of a file of the site, or undefined. */
export async function recount({ read, print, everyStep = false }) {
  const say = (line) => print(line.replace(/[\p{Cc}\p{Cf}]/gu, ' ')); // Names steer no terminal.
  const textOf = async (path) => new TextDecoder().decode((await read(path)) ?? cannot(path));
  const json = async (path) => JSON.parse(await textOf(path));
  async function signed(path) {
    const hash = await sha256((await read(path)) ?? cannot(path));
    say(`${path} has the SHA-256 ${hash}`);
    check((await textOf('protocol.html')).includes(hash), `the protocol names another ${path}`);
    return textOf(path);
  }
  const faults = [];
  try {
    const result = await json('result.json');
    if (result.format !== 1 || !result.totals) cannot('a result in this format');
    const regulation = (await read('regulation.json')) && (await json('regulation.json'));
    const site = { claims: result.pots ?? [result], regulation, json, signed, say, everyStep };
    for (const claim of site.claims)
      await checkPot(claim, site).catch((fault) => faults.push([fault, claim.pot]));
    if (regulation && faults.length === 0) await signed('regulation.json');
    if (result.pots) checkTotals(result);
  } catch (fault) {
    faults.push([fault]);
  }
  say('No recount can tell whether these are the ballots that were cast, or which were set aside.');
  for (const [{ cause = 'CANNOT CHECK', message }, pot] of faults)
    say(`${cause} ${message}${pot ? ` (${pot})` : ''}`);
  const code = faults.some(([{ cause }]) => cause === 'WRONG:') ? 1 : faults.length > 0 ? 2 : 0;
  say(`The published result ${['is right', 'is WRONG', 'could NOT be checked in full'][code]}.`);
  return code;
}

// From a disk this file is a program. The check page loads it from the web, and calls it itself.
if (import.meta.url.startsWith('file:')) {
  const { readFile } = await import('node:fs/promises');
  const read = (path) => readFile(new URL(path, import.meta.url)).catch(() => undefined);
  const everyStep = process.argv.includes('--every-step');
  process.exitCode = await recount({ read, print: console.log, everyStep });
}
