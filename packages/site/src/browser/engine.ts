// The worker behind “Check the count” and “Where did my share go?”.
import { Language, type Messages } from '@pb/language';
import { type BallotType, InputError, outcomeFromPlain, type PlainOutcome } from '@pb/model';
import { sha256Of } from '@pb/model/kit';
import { parsePabulib } from '@pb/pabulib-io';
import { noteIn } from '@pb/pabulib-io/internal';
import { shareSection } from '@pb/report';
import { type CountResult, followBallot, verify } from '@pb/workflows';
import type { EngineRequest, Recount } from './requests.js';

async function load(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response;
}

async function recount(address: string): Promise<Recount> {
  const bytes = new Uint8Array(await (await load(address)).arrayBuffer());
  const sha256 = sha256Of(bytes);
  try {
    const election = parsePabulib(bytes);
    const found = await verify(election);
    if (found.verdict !== 'matches') return { sha256 };
    const received = noteIn(election, 'budget_received')?.map(({ pot, amount }) => ({
      pot,
      amount: amount.toFixed(),
    }));
    return {
      sha256,
      winners: found.funded,
      received,
      unspent: election.budget.minus(found.spent).toFixed(),
    };
  } catch (error) {
    if (error instanceof InputError) return { sha256 };
    throw error;
  }
}

async function answer(request: EngineRequest): Promise<Recount | string> {
  if ('ballots' in request) return recount(request.ballots);
  const result = outcomeFromPlain(
    (await (await load(request.result)).json()) as PlainOutcome,
  ) as CountResult & { ballotType: BallotType };
  const language = new Language(
    request.code,
    (await (await load(request.messages)).json()) as Messages,
  );
  const ballot = Array.isArray(request.ballot[0])
    ? new Map(request.ballot as [string, string][])
    : (request.ballot as string[]);
  return shareSection(result, await followBallot(result, result, ballot), language).markup;
}

onmessage = ({ data, ports: [port] }: MessageEvent<EngineRequest>): void => {
  answer(data).then(
    (value) => port.postMessage(value),
    () => port.postMessage(undefined),
  );
};
