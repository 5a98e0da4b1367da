export const SECTIONS = ['META', 'PROJECTS', 'VOTES'] as const;
export type Section = (typeof SECTIONS)[number];

/** The cost by which Pabulib marks a withdrawn project. */
export const WITHDRAWN_COST = '999999999';

/** META keys that the election holds in fields of its own, and so not in `meta`. */
export const STRUCTURAL_KEYS = ['num_projects', 'num_votes', 'budget', 'vote_type'];

/** In the order that Pabulib writes them. */
export const REQUIRED_KEYS = [
  ...['description', 'country', 'unit', 'instance'],
  ...STRUCTURAL_KEYS,
  ...['rule', 'date_begin', 'date_end'],
];

const DEFINED_NAMES: Record<Section, readonly string[]> = {
  META: [
    ...REQUIRED_KEYS,
    ...['subunit', 'district', 'edition', 'language', 'currency', 'comment', 'fully_funded'],
    ...['min_project_score_threshold', 'min_length', 'max_length', 'min_sum_cost', 'max_sum_cost'],
    ...['min_points', 'max_points', 'min_sum_points', 'max_sum_points', 'default_score'],
    'scoring_fn',
  ],
  PROJECTS: [
    ...['project_id', 'cost', 'name', 'votes', 'score', 'selected', 'withdrawn', 'category'],
    ...['beneficiaries', 'target', 'district', 'description', 'latitude', 'longitude'],
  ],
  VOTES: [
    ...['voter_id', 'vote', 'points', 'age', 'sex', 'voting_method', 'district', 'neighborhood'],
    'education',
  ],
};

/** The format's own spelling of a key or column that it defines; any other name as it is. */
export function canonicalName(section: Section, name: string): string {
  const normal = normalName(name);
  return DEFINED_NAMES[section].find((known) => normalName(known) === normal) ?? name.trim();
}

export function sectionNamed(name: string): Section | undefined {
  return SECTIONS.find((section) => normalName(section) === normalName(name));
}

/** A name without what people vary: letter case, spaces, hyphens and underscores. */
export function normalName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '');
}
