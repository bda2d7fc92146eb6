import {
  eachBatchLearnedOnce,
  eachBatchPulledOnce,
  figuresAgree,
  oneHistory,
  runsAgain,
  staysWithinLimits,
} from './batches.ts';
import { endsOnce, neverDoubleBooked } from './bookings.ts';
import { historiesAreWhole, nothingLost, statusesAgree } from './outcomes.ts';
import { newestEditWins, pairsFollowTheRules } from './pairs.ts';
import { balancesSumToZero, faresPaidOnce, statementsBalance } from './statements.ts';
import { detailsStayPrivate, onlyOwnEvents, toldAfterCommit, toldAfterRows, toldEverything } from './telling.ts';

/** Each takes a finished run, and yields what it finds wrong. */
export const checks = {
  'nothing accepted is lost': nothingLost,
  'nothing is double-booked': neverDoubleBooked,
  'a task or assignment ends once': endsOnce,
  'partners hear only what is committed': toldAfterCommit,
  'the API knows what a partner hears': toldAfterRows,
  'feed and webhooks tell everything': toldEverything,
  'a batch runs again from its record': runsAgain,
  'batches form one history': oneHistory,
  'the bandit counts each batch once': eachBatchPulledOnce,
  'horizon learns from each batch once': eachBatchLearnedOnce,
  "the console's figures agree with the events": figuresAgree,
  'the state stays within its limits': staysWithinLimits,
  'pairs follow the rules': pairsFollowTheRules,
  'task status agrees with the events': statusesAgree,
  "a task's history is whole": historiesAreWhole,
  'details stay private': detailsStayPrivate,
  'statements balance': statementsBalance,
  'the balances sum to 0': balancesSumToZero,
  'a final fare is paid once': faresPaidOnce,
  'the newest edit wins': newestEditWins,
  "no partner sees another's events": onlyOwnEvents,
  'nothing fails but by an injected fault': ({ world }) => world.surprises,
};
