import { english, phrase, type Phrase } from '@pb/language';
import type { Election, SearchControls } from '@pb/model';
import { Deadline, idsOf, oneOf, type Search, votersOf, warnOfMisspelt } from '@pb/model/kit';
import { AXIOM_IDS, type AxiomId, AXIOMS, DEFAULT_AXIOMS, implies } from './axioms.js';
import { alphaCore, core, fjr } from './checks/blocking.js';
import { exhaustiveness, feasibility } from './checks/budget.js';
import { ejr, pjr } from './checks/cohesive.js';
import { pareto } from './checks/pareto.js';
import { priceability } from './checks/priceability/priceability.js';
import { stablePriceability } from './checks/priceability/stable.js';
import { psc, whyNoPsc } from './checks/psc.js';
import { ejrPlus, jr } from './checks/single-project.js';
import { explain } from './explain.js';
import { optionsFor, proves } from './recheck.js';
import { type Audited, type AxiomOptions, type Subject, subjectFor, subjectOf } from './subject.js';
import { type Finding, findingOf, type Verdict, type Violation } from './verdict.js';

/** The time limit is for each axiom. */
export interface AuditOptions<Id extends AxiomId = AxiomId> extends AxiomOptions, SearchControls {
  /** Default: `DEFAULT_AXIOMS`. */
  readonly axioms?: readonly Id[];
}

export type Audit<Id extends AxiomId = AxiomId> = Readonly<Partial<Record<Id, Verdict>>>;

/** Quick checks that often settle a slower one, and so run before it even if they were not asked for. */
const SHORTCUTS: Partial<Record<AxiomId, readonly AxiomId[]>> = {
  ejr: ['jr'],
  pjr: ['jr', 'ejr'],
  fjr: ['jr', 'ejr'],
  core: ['jr', 'ejr'],
  'stable-priceability': ['priceability'],
};

/** An axiom that holds clears the weaker ones, so among those of like cost the stronger goes first. */
const FIRST: readonly AxiomId[] = ['jr', 'ejr', 'core'];

/** Decides axioms for an outcome, which may be anyone's and may overspend. */
export async function audit<Id extends AxiomId = AxiomId>(
  election: Election,
  outcome: Audited,
  options: AuditOptions<Id> = {},
): Promise<Audit<Id>> {
  warnOfMisspelt(options, ['axioms', 'alpha', 'timeLimit']);
  const wanted = (options.axioms ?? DEFAULT_AXIOMS).map((axiom) =>
    oneOf('each axiom', axiom, AXIOM_IDS),
  );
  const common = subjectOf(election, outcome, options);
  const findings = new Map<AxiomId, { finding: Finding; subject: Subject }>();

  /** What is known of an axiom, from its own check or from another's. */
  function known(axiom: AxiomId): [AxiomId, Finding] | undefined {
    const entries = [...findings].map(([other, { finding }]): [AxiomId, Finding] => [
      other,
      finding,
    ]);
    return (
      entries.find(([other, { verdict }]) => other === axiom && verdict !== 'unknown') ??
      entries.find(
        ([other, { verdict }]) =>
          (verdict === 'holds' && implies(other, axiom)) ||
          (verdict === 'violated' && implies(axiom, other)),
      )
    );
  }

  for (const goal of new Set([...FIRST.filter((axiom) => wanted.includes(axiom)), ...wanted])) {
    const deadline = new Deadline(options);
    for (const axiom of [...(SHORTCUTS[goal] ?? []), goal]) {
      if (known(goal) || known(axiom) || findings.has(axiom)) continue;
      const own = optionsFor(axiom, options);
      const isCommon = own.utility === (options.utility ?? 'cost') || own === options;
      const subject = subjectFor(axiom, isCommon ? common : subjectOf(election, outcome, own));
      findings.set(axiom, {
        finding: await decide(axiom, subject, outcome, deadline, options),
        subject,
      });
    }
  }

  const verdicts = wanted.map((axiom) => {
    const [source, finding] = known(axiom) ?? [
      axiom,
      findings.get(axiom)?.finding ?? { verdict: 'unknown' },
    ];
    const verdict = verdictOf(findings.get(source)?.subject ?? common, axiom, finding);
    return [axiom, source === axiom ? verdict : { ...verdict, impliedBy: source }];
  });
  return Object.fromEntries(verdicts) as Audit<Id>;
}

async function decide(
  axiom: AxiomId,
  subject: Subject,
  outcome: Audited,
  deadline: Deadline,
  { onProgress, signal }: SearchControls,
): Promise<Finding> {
  const status = (): { message: string } => ({
    message: `${AXIOMS[axiom].name}: ${Math.ceil(deadline.secondsLeft)} s left`,
  });
  const run = async (search: Search<Violation | undefined>): Promise<Finding> => {
    const finished = await deadline.run(search, status);
    return finished ? findingOf(finished.result) : { verdict: 'unknown' };
  };
  switch (axiom) {
    case 'feasibility':
      return findingOf(feasibility(subject));
    case 'exhaustiveness':
      return findingOf(exhaustiveness(subject));
    case 'jr':
      return findingOf(jr(subject));
    case 'ejr+':
      return ['approval', 'choose-1'].includes(subject.contest.election.ballotType)
        ? findingOf(ejrPlus(subject))
        : { verdict: 'not-applicable', reason: phrase('audit.needsApprovals') };
    case 'psc':
      return whyNoPsc(subject) ?? run(psc(subject));
    case 'pjr':
      return run(pjr(subject));
    case 'ejr':
    case 'ejr1':
      return run(ejr(subject, axiom === 'ejr1'));
    case 'fjr':
      return run(fjr(subject));
    case 'core':
      return run(core(subject));
    case 'alpha-core':
      return run(alphaCore(subject));
    case 'pareto':
      return run(pareto(subject));
    case 'priceability':
    case 'stable-priceability':
      return (axiom === 'priceability' ? priceability : stablePriceability)(
        subject,
        outcome,
        deadline,
        {
          signal,
          status,
          onProgress: () => onProgress?.(status()),
        },
      );
  }
}

function verdictOf(subject: Subject, axiom: AxiomId, finding: Finding): Verdict {
  const common = { verdict: finding.verdict, basis: 'exact', utility: subject.utility } as const;
  const told = (what: Phrase): Verdict => ({
    ...common,
    explanation: english.render(what),
    phrase: what,
  });
  switch (finding.verdict) {
    case 'holds':
      return { ...told(phrase(`axiom.${axiom}.promise`)), ...finding };
    case 'unknown':
      return told(finding.reason ?? phrase('audit.outOfTime'));
    case 'not-applicable':
      return told(finding.reason);
    case 'violated': {
      const { projects, groups, weights } = finding.violation;
      const witness = {
        projects: idsOf(subject.contest, projects),
        voters: votersOf(subject.contest, groups),
        ...(weights && { weights }),
      };
      if (!proves(subject, axiom, witness))
        throw new Error(`A witness against ${axiom} failed its recheck`);
      return { ...told(explain(subject, axiom, finding.violation)), witness };
    }
  }
}
