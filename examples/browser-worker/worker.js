import { createElection, outcomeToPlain } from '@pb/model';
import { equalShares } from '@pb/rule-mes';

self.onmessage = ({ data }) => {
  try {
    // An outcome has exact numbers and functions, so only its plain form can be posted.
    self.postMessage({ outcome: outcomeToPlain(equalShares(createElection(data))) });
  } catch (error) {
    self.postMessage({ error: error.message });
  }
};
