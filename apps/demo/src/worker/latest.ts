/** Keeps the answer to the latest question, which the next one usually builds on. */
export function latest<Question, Answer>(
  answer: (question: Question) => Promise<Answer>,
): (question: Question) => Promise<Answer> {
  let last: { key: string; answer: Answer } | undefined;
  return async (question) => {
    const key = JSON.stringify(question);
    if (last?.key !== key) last = { key, answer: await answer(question) };
    return last.answer;
  };
}
