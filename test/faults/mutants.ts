/** Breakages of the real source, each with the check that must catch it. They are made in memory, as a module loads. */
export const MUTANTS = {
  'no commit condition': {
    file: 'shared/live/store/head.ts',
    from: '{ condition: followsTheHead, values: { previous: batch.sequence - 1 } }',
    to: '{}',
    caughtBy: 'nothing is double-booked',
  },
  'messages deleted before the commit': {
    file: 'shared/live/batches/close-batch.ts',
    from: 'if (!(await commit(',
    to: 'await remove(services, arrivalsQueue(market.name), applied); if (!(await commit(',
    caughtBy: 'nothing accepted is lost',
  },
  'no duplicate check': {
    file: 'shared/market/tasks.ts',
    from: 'set.task(id) ??',
    to: '',
    caughtBy: 'nothing is double-booked',
  },
  'no recall of finished tasks': {
    file: 'shared/live/batches/close-batch.ts',
    from: 'keysToRecall(before, messages)',
    to: "keysToRecall(before, messages).filter((key) => !key.startsWith('task#'))",
    caughtBy: 'a task or assignment ends once',
  },
  'results published before the commit': {
    file: 'shared/live/batches/close-batch.ts',
    from: 'if (!(await commit(',
    to: 'await publishBatch(services, { ...head, ...batch }, record); if (!(await commit(',
    caughtBy: 'partners hear only what is committed',
  },
  'no reminder of unsettled batches': {
    file: 'shared/live/batches/outbox.ts',
    from: 'await announce(services, market, overdue);',
    to: '',
    caughtBy: 'feed and webhooks tell everything',
  },
  'bandit state left out of the commit': {
    file: 'shared/live/batches/close-batch.ts',
    from: ', arms: output.arms }',
    to: ' }',
    caughtBy: 'the bandit counts each batch once',
  },
  'learning left out of the next batch': {
    file: 'shared/market/step.ts',
    from: '...state.memory, ',
    to: '',
    caughtBy: 'horizon learns from each batch once',
  },
  'a record that lacks what was recalled': {
    file: 'shared/live/batches/close-batch.ts',
    from: 'head.recordKey, input, output }',
    to: 'head.recordKey, input: { ...input, recalled: [] }, output }',
    caughtBy: 'a batch runs again from its record',
  },
  'a map that is not kept': {
    file: 'shared/live/batches/close-batch.ts',
    from: 'await writeMap(',
    to: 'void (',
    caughtBy: 'a batch runs again from its record',
  },
  'ledger keyed by the time of writing': {
    file: 'shared/live/batches/settle.ts',
    from: 'market, batch.closedAt,',
    to: 'market, services.clock.now(),',
    caughtBy: 'statements balance',
  },
  'adjustments that count when repeated': {
    file: 'shared/market/adjustments.ts',
    from: 'if (set.adjustment(assignmentId, id)) return;',
    to: '',
    caughtBy: 'statements balance',
  },
  'tasks left on the shelf': {
    file: 'functions/ticker.ts',
    from: 'await queueLaterTasks(services);',
    to: '',
    caughtBy: 'nothing accepted is lost',
  },
  'details shown after the assignment': {
    file: 'shared/live/api/routes/assignments.ts',
    from: "partner.role !== 'inner' && !isOpen(assignment)",
    to: 'false',
    caughtBy: 'details stay private',
  },
  'rows that can move backward': {
    file: 'shared/live/store/rows.ts',
    from: '#savedIn < :savedIn',
    to: '#savedIn < :savedIn OR #savedIn > :savedIn',
    caughtBy: 'task status agrees with the events',
  },
  'events shown to every partner': {
    file: 'shared/market/events.ts',
    from: 'subjectOf(event) !== partner.id',
    to: 'false',
    caughtBy: "no partner sees another's events",
  },
};
