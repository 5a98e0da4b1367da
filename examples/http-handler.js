// Counts an election that is posted as JSON, in the form that `createElection` takes.
// Serve it with: createServer(handleCount).listen(8080)
import { createElection, outcomeToPlain, PbError } from '@pb/model';
import { equalShares } from '@pb/rule-mes';

const MOST_BYTES = 2 ** 24;

// A count holds its thread. Where elections are large or come from strangers, run it in a worker.
export async function handleCount(request, response) {
  const reply = (status, body) =>
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
  try {
    const chunks = [];
    let size = 0;
    for await (const chunk of request) if ((size += chunk.length) <= MOST_BYTES) chunks.push(chunk);
    if (size > MOST_BYTES) return reply(413, { error: 'the election is too large' });
    const election = createElection(JSON.parse(Buffer.concat(chunks).toString()));
    reply(200, outcomeToPlain(equalShares(election, { completion: 'add1u' })));
  } catch (error) {
    if (error instanceof PbError || error instanceof SyntaxError)
      return reply(400, { error: error.message });
    console.error(error);
    reply(500, { error: 'the count failed' });
  }
}
