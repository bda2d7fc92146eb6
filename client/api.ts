// `npm run client:types` writes this file from the server's schemas. Do not edit it.

export interface Routes {
  getMarket: {
    answer: Market;
  };
  getQuote: {
    body: {
      /** Degrees north, inside the market's area. */
      lat: number;
      /** Degrees east, inside the market's area. */
      lon: number;
      skills?: readonly string[];
      /** What the rider would pay. Default: the market's `maxReward`. */
      reward?: number;
      /** Only one of your own workers may have the task. */
      ownOnly?: boolean;
    };
    answer: Quote;
  };
  postTasks: {
    body: NewTask | readonly NewTask[];
    answer: Queued;
  };
  listTasks: {
    query: {
      /** `open` is both. */
      status?: 'waiting' | 'assigned' | 'open';
      /** From the last page. */
      cursor?: string;
      limit?: number;
    };
    answer: TaskPage;
  };
  getTask: {
    query: {
      /** The host of an exchange names the task's owner here. Nobody else needs to. */
      ownerId?: string;
    };
    answer: Task;
  };
  cancelTask: {
    answer: Queued;
  };
  updateTask: {
    body: TaskChanges;
    answer: Queued;
  };
  listTaskEvents: {
    query: {
      /** The host of an exchange names the task's owner here. Nobody else needs to. */
      ownerId?: string;
      cursor?: string;
    };
    answer: TaskHistory;
  };
  postWorkers: {
    query: {
      /** Take the good items. Otherwise one bad item refuses all. */
      partial?: 'true' | 'false';
    };
    body: WorkerReport | readonly WorkerReport[];
    answer: QueuedReports;
  };
  listWorkers: {
    query: {
      /** From the last page. */
      cursor?: string;
      limit?: number;
    };
    answer: WorkerPage;
  };
  getWorker: {
    answer: Worker;
  };
  signOffWorker: {
    answer: Queued;
  };
  resumeWorker: {
    answer: Queued;
  };
  listAssignments: {
    query: {
      /** From the last page. */
      cursor?: string;
      limit?: number;
    };
    answer: AssignmentPage;
  };
  getAssignment: {
    answer: Trip;
  };
  acceptAssignment: {
    body: {
      /** What the rider should know: a name, a plate. */
      workerDetails?: Record<string, unknown>;
    };
    answer: Queued;
  };
  declineAssignment: {
    answer: Queued;
  };
  arriveAtPickup: {
    answer: Queued;
  };
  confirmPickup: {
    answer: Queued;
  };
  completeAssignment: {
    body: {
      /** From the task's owner only. */
      rating?: number;
      /** The final fare. From the task's owner, it adds the difference in pay as an adjustment, once. From the worker's partner, it does not change what is owed, and shows as `reportedFare`. */
      fare?: number;
    };
    answer: Queued;
  };
  failAssignment: {
    body: {
      /** Such as `no_show`. It goes into events. */
      reason: string;
    };
    answer: Queued;
  };
  reassignAssignment: {
    answer: Queued;
  };
  postAnswers: {
    body: readonly Answer[];
    answer: QueuedAnswers;
  };
  adjustAssignment: {
    body: NewAdjustment;
    answer: Queued;
  };
  getTerms: {
    answer: Terms;
  };
  putTerms: {
    body: {
      /** The firms whose tasks your workers may be offered. */
      lendTo?: 'all' | readonly string[];
      /** The firms whose workers may be offered your tasks. */
      borrowFrom?: 'all' | readonly string[];
    };
    answer: Terms;
  };
  listEvents: {
    query: {
      /** From the last page. Without it, the feed starts at its oldest event. `now` gives no events, and a cursor from which the next ones will come. */
      cursor?: string;
      limit?: number;
    };
    answer: EventPage;
  };
  redeliverEvent: {
    answer: Queued;
  };
  getStatement: {
    query: {
      /** A date (midnight UTC), an RFC 3339 time with its offset, or epoch seconds; included. Default: 31 days before `to`. */
      from?: string;
      /** A date (midnight UTC), an RFC 3339 time with its offset, or epoch seconds; not included. Default: now. */
      to?: string;
      /** Only what is owed to or by this partner. An outer partner may name only itself. */
      partner?: string;
      /** `totals` leaves the lines out. */
      detail?: 'lines' | 'totals';
      /** Lines in a page. An exchange answers in pages of 10000 by default. A one-way market answers in pages only if you give this, and otherwise refuses a longer period. */
      limit?: number;
      /** From the last page. It holds the period and the partner, so those need not be sent again. */
      cursor?: string;
      /** Default: CSV if the Accept header asks for it, or else JSON. */
      format?: 'json' | 'csv';
    };
    answer: Statement;
  };
  putWebhook: {
    body: {
      /** HTTPS, at a public address. A sandbox also takes this machine. */
      url: string;
      /** Default: every type, future ones included. */
      types?: readonly (
        | 'assignment.created'
        | 'assignment.accepted'
        | 'assignment.arrived'
        | 'assignment.picked_up'
        | 'assignment.declined'
        | 'assignment.expired'
        | 'assignment.cancelled'
        | 'assignment.completed'
        | 'assignment.rated'
        | 'assignment.adjusted'
        | 'assignment.updated'
        | 'assignment.stalled'
        | 'assignment.extended'
        | 'task.requeued'
        | 'task.updated'
        | 'task.cancelled'
        | 'task.expired'
        | 'worker.off_duty'
        | 'worker.refused'
        | 'worker.paused'
        | 'worker.resumed'
      )[];
      /** Sent with each delivery. Their values are never shown again. */
      headers?: Record<string, string>;
    };
    answer: Secret;
  };
  getWebhook: {
    answer: Webhook;
  };
  deleteWebhook: {
    answer: Record<string, never>;
  };
  rotateWebhookSecret: {
    body: {
      /** Default: 86400. */
      graceSeconds?: number;
    };
    answer: Secret;
  };
}

export interface AssignmentCreated {
  id: string;
  type: 'assignment.created';
  timestamp: string;
  market: string;
  /** A task was offered to a worker. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    dropoff?: {
      lat: number;
      lon: number;
    };
    /** Present if the pick-up was booked for a set time. */
    pickupAt?: string;
    /** How long the worker will take to the pick-up. */
    etaSeconds?: number;
    /** A lender is not shown the task's reward. */
    reward?: number;
    /** Present when the market has an accept timeout. */
    acceptBy?: string;
    /** The worker's reputation after this event. */
    reputation: number;
    /** The owner, if it chose this worker with `assignTo`. */
    by?: string;
  };
}

export interface AssignmentAccepted {
  id: string;
  type: 'assignment.accepted';
  timestamp: string;
  market: string;
  /** The worker accepted. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
  };
}

export interface AssignmentArrived {
  id: string;
  type: 'assignment.arrived';
  timestamp: string;
  market: string;
  /** The worker is at the pick-up. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
  };
}

export interface AssignmentPickedUp {
  id: string;
  type: 'assignment.picked_up';
  timestamp: string;
  market: string;
  /** The rider or the parcel is on board. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
  };
}

export interface AssignmentDeclined {
  id: string;
  type: 'assignment.declined';
  timestamp: string;
  market: string;
  /** The worker gave the task back. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    /** The worker's reputation after this event. */
    reputation: number;
    /** Present, with `by`, if a `fail` counted as the decline. */
    reason?: string;
    /** The partner who asked for it. */
    by?: string;
  };
}

export interface AssignmentExpired {
  id: string;
  type: 'assignment.expired';
  timestamp: string;
  market: string;
  /** The worker did not accept in time. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
  };
}

export interface AssignmentCancelled {
  id: string;
  type: 'assignment.cancelled';
  timestamp: string;
  market: string;
  /** The worker no longer has the task, and its payment is not owed. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    /** It is `reassigned`, `order_changed`, `stalled`, `unconfirmed` or whatever a failure gave, and it is absent if the owner cancelled the task. Only the next event, `task.requeued` or `task.cancelled`, says whether the task goes on. */
    reason?: string;
    /** The partner who reassigned, edited or failed the task. */
    by?: string;
  };
}

export interface AssignmentCompleted {
  id: string;
  type: 'assignment.completed';
  timestamp: string;
  market: string;
  /** The task is done, and its payment is owed. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    reason: 'reported' | 'timeout';
    /** The worker's reputation after this event. */
    reputation: number;
  };
}

export interface AssignmentRated {
  id: string;
  type: 'assignment.rated';
  timestamp: string;
  market: string;
  /** The task's owner rated the work. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    rating: number;
    /** The worker's reputation after this event. */
    reputation: number;
  };
}

export interface AssignmentAdjusted {
  id: string;
  type: 'assignment.adjusted';
  timestamp: string;
  market: string;
  /** The task's owner added to what it owes, or took from it. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** It is `#fare` for the difference that a final fare makes. */
    adjustmentId: string;
    amount: number;
    reason: string;
    /** The owner, if the adjustment comes from its final fare. */
    by?: string;
  };
}

export interface AssignmentUpdated {
  id: string;
  type: 'assignment.updated';
  timestamp: string;
  market: string;
  /** The job or its pay has changed, or one of the two firms has given the fare. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    dropoff?: {
      lat: number;
      lon: number;
    };
    /** Present if the pick-up was booked for a set time. */
    pickupAt?: string;
    changed: readonly ('pickup' | 'dropoff' | 'pickupAt' | 'details' | 'payment' | 'fare' | 'reportedFare')[];
    fare?: number;
    reportedFare?: number;
    /** The partner who asked for it. */
    by: string;
  };
}

export interface AssignmentStalled {
  id: string;
  type: 'assignment.stalled';
  timestamp: string;
  market: string;
  /** The worker is overdue at the pick-up, and is coming no nearer. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
  };
}

export interface AssignmentExtended {
  id: string;
  type: 'assignment.extended';
  timestamp: string;
  market: string;
  /** The trip has outlasted `completeTimeout`, and goes on while the worker sends positions. */
  data: {
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    /** The time at which it ends even so. */
    until: string;
  };
}

export interface TaskRequeued {
  id: string;
  type: 'task.requeued';
  timestamp: string;
  market: string;
  /** The task is waiting again, for another worker. */
  data: {
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
  };
}

export interface TaskUpdated {
  id: string;
  type: 'task.updated';
  timestamp: string;
  market: string;
  /** A batch has taken the owner's edit of the task. */
  data: {
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** What the edit changed. `pickup` stands for `lat` and `lon`. */
    changed: readonly (
      | 'reward'
      | 'pickup'
      | 'dropoff'
      | 'pickupAt'
      | 'duration'
      | 'details'
      | 'ownOnly'
      | 'exclude'
      | 'assignTo'
    )[];
    /** What it could not, as the task was over or its rider on board. */
    tooLate: readonly (
      | 'reward'
      | 'pickup'
      | 'dropoff'
      | 'pickupAt'
      | 'duration'
      | 'details'
      | 'ownOnly'
      | 'exclude'
      | 'assignTo'
    )[];
    /** This and the next fields are the new values of what changed. */
    reward?: number;
    pickup?: {
      lat: number;
      lon: number;
    };
    dropoff?: {
      lat: number;
      lon: number;
    };
    /** Present if the pick-up was booked for a set time. */
    pickupAt?: string;
    duration?: number;
    ownOnly?: boolean;
    exclude?: readonly {
      partnerId: string;
      workerId: string;
    }[];
    assignTo?: string;
    /** The partner who asked for it. */
    by: string;
  };
}

export interface TaskCancelled {
  id: string;
  type: 'task.cancelled';
  timestamp: string;
  market: string;
  /** The task was cancelled. */
  data: {
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** It is what a failure gave, `unconfirmed`, `market_removed` or `exchange_closed`. It is absent if the owner cancelled the task. */
    reason?: string;
  };
}

export interface TaskExpired {
  id: string;
  type: 'task.expired';
  timestamp: string;
  market: string;
  /** Nobody will serve the task. */
  data: {
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    reason: 'deadline' | 'overflow';
    /** Why the task went unserved. */
    cause?:
      | 'no_worker_in_range'
      | 'no_worker_with_skills'
      | 'pays_too_little'
      | 'workers_taken'
      | 'declined'
      | 'too_short';
  };
}

export interface WorkerOffDuty {
  id: string;
  type: 'worker.off_duty';
  timestamp: string;
  market: string;
  /** The worker was signed off. */
  data: {
    partnerId: string;
    workerId: string;
  };
}

export interface WorkerRefused {
  id: string;
  type: 'worker.refused';
  timestamp: string;
  market: string;
  /** The partner had more workers on duty than its limit, and the latest were taken off. */
  data: {
    partnerId: string;
    count: number;
    limit: number;
  };
}

export interface WorkerPaused {
  id: string;
  type: 'worker.paused';
  timestamp: string;
  market: string;
  /** The worker left an offer unanswered or stalled, and gets no offer for a while. */
  data: {
    partnerId: string;
    workerId: string;
    /** How many offers in a row the worker has not followed up. */
    missedOffers: number;
    until: string;
    /** Present if the worker had a task and did not come. */
    reason?: 'stalled';
  };
}

export interface WorkerResumed {
  id: string;
  type: 'worker.resumed';
  timestamp: string;
  market: string;
  /** The worker's partner ended its pause. */
  data: {
    partnerId: string;
    workerId: string;
    /** The partner who asked for it. */
    by: string;
  };
}

export interface Market {
  name: string;
  /** Whose key this is, and its role in this market. */
  you: {
    partnerId: string;
    role: 'inner' | 'outer' | 'member' | 'operator';
  };
  area: {
    south: number;
    west: number;
    north: number;
    east: number;
  };
  currency: string;
  /** The longest time between two batches. */
  batchSeconds: number;
  /** Seconds in which to accept. Absent if no answer is needed. */
  acceptTimeout?: number;
  /** Seconds after which an open assignment is unconfirmed. */
  completeTimeout: number;
  /** Whether it then counts as completed or as cancelled. */
  unconfirmed: 'paid' | 'void';
  /** Seconds before its `pickupAt` that a task is offered. */
  pickupLead: number;
  /** Kilometres an hour, as set. ETAs correct it by the trips that the market sees. */
  speed: number;
  /** Present if several firms post tasks. */
  exchange?: true;
  /** The share of a reward that a lender is paid, if that is flat. */
  payShare?: number;
  /** Present if a worker is booked only once it has to leave. */
  planAhead?: true;
  /** Seconds for which a worker may be overdue and come no nearer. */
  stallTimeout?: number;
}

/** An RFC 9457 problem document. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  code:
    | 'malformed-json'
    | 'invalid-request'
    | 'unauthenticated'
    | 'forbidden'
    | 'not-found'
    | 'method-not-allowed'
    | 'id-conflict'
    | 'no-webhook'
    | 'cursor-expired'
    | 'too-large'
    | 'period-too-long'
    | 'rate-limited'
    | 'over-capacity'
    | 'unavailable';
  detail: string;
  errors?: readonly {
    /** A JSON pointer into the body, or the name of a parameter. */
    pointer: string;
    /** The item's place in a posted array, from 0. */
    index?: number;
    detail: string;
  }[];
}

export interface Quote {
  available: boolean;
  /** The soonest worker's drive. */
  etaSeconds?: number;
}

export interface Queued {
  /** How many items were taken. */
  queued: number;
  /** The tasks or assignments for which the request is known to come too late, each with its status. */
  known?: readonly {
    id: string;
    status: string;
    stage?: 'to_pickup' | 'arrived' | 'picked_up';
    /** Why the task went unserved. */
    cause?:
      | 'no_worker_in_range'
      | 'no_worker_with_skills'
      | 'pays_too_little'
      | 'workers_taken'
      | 'declined'
      | 'too_short';
  }[];
}

export interface NewTask {
  /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
  id: string;
  /** Degrees north, inside the market's area. */
  lat: number;
  /** Degrees east, inside the market's area. */
  lon: number;
  /** What the rider pays. The limit grows with the `maxReward` of the market. */
  reward: number;
  /** Seconds for which the task can wait for a worker, from `pickupAt` if it has one. The time for which a worker holds the task does not count. */
  duration: number;
  /** It may lie outside the market's area. */
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** For a pick-up at a set time, up to 7 days ahead. */
  pickupAt?: string | number;
  /** For the worker: a name, a phone number, a parcel. It is passed on, and never read. */
  details?: Record<string, unknown>;
  /** Only one of your own workers may have the task. */
  ownOnly?: boolean;
  /** Workers who must not have the task. */
  exclude?: readonly {
    partnerId: string;
    /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
    workerId: string;
  }[];
  /** The id of one of your own workers, who alone may have the task. */
  assignTo?: string;
  /** The worker must have all of them. */
  skills?: readonly string[];
}

export interface TaskPage {
  tasks: readonly OpenTask[];
  hasMore: boolean;
  /** Send it to get the next page. It is absent on the last one. */
  cursor?: string;
}

export interface OpenTask {
  id: string;
  /** In an exchange, the partner who posted the task. */
  ownerId?: string;
  lat: number;
  lon: number;
  reward: number;
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** Present if the pick-up was booked for a set time. */
  pickupAt?: string;
  skills?: readonly string[];
  ownOnly?: boolean;
  exclude?: readonly {
    partnerId: string;
    workerId: string;
  }[];
  assignTo?: string;
  status: 'waiting' | 'assigned';
  /** When it expires if no worker has it. */
  waitsUntil: string;
  assignmentId?: string;
}

export interface Task {
  id: string;
  /** In an exchange, the partner who posted the task. */
  ownerId?: string;
  lat: number;
  lon: number;
  reward: number;
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** Present if the pick-up was booked for a set time. */
  pickupAt?: string;
  skills?: readonly string[];
  ownOnly?: boolean;
  exclude?: readonly {
    partnerId: string;
    workerId: string;
  }[];
  assignTo?: string;
  status: 'waiting' | 'assigned' | 'completed' | 'cancelled' | 'expired';
  /** Why the task went unserved. */
  cause?:
    | 'no_worker_in_range'
    | 'no_worker_with_skills'
    | 'pays_too_little'
    | 'workers_taken'
    | 'declined'
    | 'too_short';
  duration: number;
  /** When it expires if no worker has it. */
  waitsUntil?: string;
  /** The host is not shown them. */
  details?: Record<string, unknown>;
  assignment?: Assignment;
}

export interface Assignment {
  /** The same as `assignmentId`. */
  id: string;
  assignmentId: string;
  taskId: string;
  /** In an exchange, the partner who posted the task. */
  ownerId?: string;
  /** The partner whose worker this is. */
  partnerId: string;
  workerId: string;
  /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
  payment: number;
  basePayment: number;
  /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
  bonus: number;
  /** From the worker to the pick-up. */
  distanceKm: number;
  pickup: {
    lat: number;
    lon: number;
  };
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** Present if the pick-up was booked for a set time. */
  pickupAt?: string;
  status: 'offered' | 'accepted' | 'completed' | 'declined' | 'expired' | 'cancelled';
  /** How far the trip has come, or came. */
  stage: 'to_pickup' | 'arrived' | 'picked_up';
  /** As in the event that completed or cancelled it. */
  reason?: string;
  createdAt: string;
  acceptBy?: string;
  rating?: number;
  /** The sum of its adjustments. */
  adjustment?: number;
  /** Present while the worker is stalled. */
  stalledAt?: string;
  /** The final fare, from the task's owner. */
  fare?: number;
  /** The fare that the worker's partner gave. It moves no money. */
  reportedFare?: number;
}

export interface TaskHistory {
  events: readonly Event[];
  hasMore: boolean;
  /** Send it to get the next page. It is absent on the last one. */
  cursor?: string;
  /** Some events may be missing: they are past retention, or are from release 0.1, which kept no history. */
  partial?: true;
}

export type Event =
  | AssignmentCreated
  | AssignmentAccepted
  | AssignmentArrived
  | AssignmentPickedUp
  | AssignmentDeclined
  | AssignmentExpired
  | AssignmentCancelled
  | AssignmentCompleted
  | AssignmentRated
  | AssignmentAdjusted
  | AssignmentUpdated
  | AssignmentStalled
  | AssignmentExtended
  | TaskRequeued
  | TaskUpdated
  | TaskCancelled
  | TaskExpired
  | WorkerOffDuty
  | WorkerRefused
  | WorkerPaused
  | WorkerResumed;

export interface TaskChanges {
  /** Degrees north, inside the market's area. */
  lat?: number;
  /** Degrees east, inside the market's area. */
  lon?: number;
  /** What the rider pays. The limit grows with the `maxReward` of the market. */
  reward?: number;
  /** Seconds for which the task can wait for a worker, from `pickupAt` if it has one. The time for which a worker holds the task does not count. */
  duration?: number;
  /** It may lie outside the market's area. */
  dropoff?: {
    lat: number;
    lon: number;
  } | null;
  /** For a pick-up at a set time, up to 7 days ahead. */
  pickupAt?: string | number | null;
  /** For the worker: a name, a phone number, a parcel. It is passed on, and never read. */
  details?: Record<string, unknown>;
  /** Only one of your own workers may have the task. */
  ownOnly?: boolean;
  /** Workers who must not have the task. */
  exclude?:
    | readonly {
        partnerId: string;
        /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
        workerId: string;
      }[]
    | null;
  /** The id of one of your own workers, who alone may have the task. */
  assignTo?: string | null;
}

export interface QueuedReports {
  /** How many items were taken. */
  queued: number;
  /** The tasks or assignments for which the request is known to come too late, each with its status. */
  known?: readonly {
    id: string;
    status: string;
    stage?: 'to_pickup' | 'arrived' | 'picked_up';
    /** Why the task went unserved. */
    cause?:
      | 'no_worker_in_range'
      | 'no_worker_with_skills'
      | 'pays_too_little'
      | 'workers_taken'
      | 'declined'
      | 'too_short';
  }[];
  /** With `partial`, the items that were not taken. */
  refused?: readonly {
    index: number;
    code:
      | 'malformed-json'
      | 'invalid-request'
      | 'unauthenticated'
      | 'forbidden'
      | 'not-found'
      | 'method-not-allowed'
      | 'id-conflict'
      | 'no-webhook'
      | 'cursor-expired'
      | 'too-large'
      | 'period-too-long'
      | 'rate-limited'
      | 'over-capacity'
      | 'unavailable';
    detail: string;
  }[];
}

export interface WorkerReport {
  /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
  id: string;
  /** Degrees north, inside the market's area. */
  lat: number;
  /** Degrees east, inside the market's area. */
  lon: number;
  /** Kilometres that the worker will go to a task. */
  radius: number;
  /** Seconds for which this position holds. The worker is off duty after that. */
  duration: number;
  /** A starting value, read from the worker's first position update only. Default: 0.75. */
  reputation?: number;
  /** Cost per km. Default: the market's. The limit grows with the `maxReward` of the market. */
  unitCost?: number;
  /** What the worker can do, or has. */
  skills?: readonly string[];
  /** The least for which the worker takes another firm's task. */
  minPayment?: number;
  /** The worker is never offered another firm's task. */
  ownOnly?: boolean;
  /** The worker picks nothing up after this time. */
  shiftEnds?: string | number;
  /** When the position was taken. Default: when the request arrives. */
  time?: string | number;
}

export interface WorkerPage {
  workers: readonly Worker[];
  hasMore: boolean;
  /** Send it to get the next page. It is absent on the last one. */
  cursor?: string;
}

export interface Worker {
  id: string;
  /** Present in the host's list. */
  partnerId?: string;
  status: 'available' | 'busy' | 'paused' | 'outside_area' | 'off_duty';
  /** Why a worker who is not busy is offered no work. After `trip_ended`, send its position again. */
  reason?:
    | 'trip_ended'
    | 'signed_off'
    | 'cleared'
    | 'over_limit'
    | 'position_expired'
    | 'shift_ended'
    | 'missed_offers'
    | 'stalled'
    | 'outside_area';
  /** From the newest position update. Absent when off duty. */
  position?: {
    lat: number;
    lon: number;
  };
  positionAt?: string;
  skills?: readonly string[];
  minPayment?: number;
  ownOnly?: boolean;
  shiftEnds?: string;
  reputation: number;
  /** How many offers in a row the worker has not followed up. */
  missedOffers?: number;
  pausedUntil?: string;
  /** The one that keeps it busy. */
  assignment?: {
    /** The same as `assignmentId`. */
    id: string;
    assignmentId: string;
    taskId: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
    payment: number;
    basePayment: number;
    /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
    bonus: number;
    /** From the worker to the pick-up. */
    distanceKm: number;
    pickup: {
      lat: number;
      lon: number;
    };
    dropoff?: {
      lat: number;
      lon: number;
    };
    /** Present if the pick-up was booked for a set time. */
    pickupAt?: string;
    status: 'offered' | 'accepted' | 'completed' | 'declined' | 'expired' | 'cancelled';
    /** How far the trip has come, or came. */
    stage: 'to_pickup' | 'arrived' | 'picked_up';
    /** As in the event that completed or cancelled it. */
    reason?: string;
    createdAt: string;
    acceptBy?: string;
    rating?: number;
    /** The sum of its adjustments. */
    adjustment?: number;
    /** Present while the worker is stalled. */
    stalledAt?: string;
    /** The final fare, from the task's owner. */
    fare?: number;
    /** The fare that the worker's partner gave. It moves no money. */
    reportedFare?: number;
  };
}

export interface AssignmentPage {
  assignments: readonly Assignment[];
  hasMore: boolean;
  /** Send it to get the next page. It is absent on the last one. */
  cursor?: string;
}

export interface Trip {
  /** The same as `assignmentId`. */
  id: string;
  assignmentId: string;
  taskId: string;
  /** In an exchange, the partner who posted the task. */
  ownerId?: string;
  /** The partner whose worker this is. */
  partnerId: string;
  workerId: string;
  /** Owed to the worker's partner on completion. It is 0 for the owner's own worker. */
  payment: number;
  basePayment: number;
  /** The shortage bonus. `basePayment` and `bonus` make up `payment`. */
  bonus: number;
  /** From the worker to the pick-up. */
  distanceKm: number;
  pickup: {
    lat: number;
    lon: number;
  };
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** Present if the pick-up was booked for a set time. */
  pickupAt?: string;
  status: 'offered' | 'accepted' | 'completed' | 'declined' | 'expired' | 'cancelled';
  /** How far the trip has come, or came. */
  stage: 'to_pickup' | 'arrived' | 'picked_up';
  /** As in the event that completed or cancelled it. */
  reason?: string;
  createdAt: string;
  acceptBy?: string;
  rating?: number;
  /** The sum of its adjustments. */
  adjustment?: number;
  /** Present while the worker is stalled. */
  stalledAt?: string;
  /** The final fare, from the task's owner. */
  fare?: number;
  /** The fare that the worker's partner gave. It moves no money. */
  reportedFare?: number;
  /** While open: from `workerPosition` to the pick-up, and then the drop-off. It is absent once that position has run out. */
  etaSeconds?: number;
  /** While open: from the worker's newest position update. */
  workerPosition?: {
    lat: number;
    lon: number;
  };
  workerPositionAt?: string;
  /** Those that the task needs. */
  skills?: readonly string[];
  /** The task's. A lender gets them only while the assignment is open, and the host never. */
  details?: Record<string, unknown>;
  /** From the accept. */
  workerDetails?: Record<string, unknown>;
}

export interface QueuedAnswers {
  /** How many items were taken. */
  queued: number;
  /** The tasks or assignments for which the request is known to come too late, each with its status. */
  known?: readonly {
    id: string;
    status: string;
    stage?: 'to_pickup' | 'arrived' | 'picked_up';
    /** Why the task went unserved. */
    cause?:
      | 'no_worker_in_range'
      | 'no_worker_with_skills'
      | 'pays_too_little'
      | 'workers_taken'
      | 'declined'
      | 'too_short';
  }[];
  refused: readonly {
    index: number;
    code:
      | 'malformed-json'
      | 'invalid-request'
      | 'unauthenticated'
      | 'forbidden'
      | 'not-found'
      | 'method-not-allowed'
      | 'id-conflict'
      | 'no-webhook'
      | 'cursor-expired'
      | 'too-large'
      | 'period-too-long'
      | 'rate-limited'
      | 'over-capacity'
      | 'unavailable';
    detail: string;
  }[];
}

export type Answer =
  | {
      /** What the rider should know: a name, a plate. */
      workerDetails?: Record<string, unknown>;
      /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
      assignmentId: string;
      action: 'accept';
    }
  | {
      /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
      assignmentId: string;
      action: 'decline' | 'arrive' | 'pickup' | 'reassign';
    }
  | {
      /** From the task's owner only. */
      rating?: number;
      /** The final fare. From the task's owner, it adds the difference in pay as an adjustment, once. From the worker's partner, it does not change what is owed, and shows as `reportedFare`. */
      fare?: number;
      /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
      assignmentId: string;
      action: 'complete';
    }
  | {
      /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
      assignmentId: string;
      action: 'fail';
      reason: string;
    };

export interface NewAdjustment {
  /** Any text of 1 to 128 bytes in UTF-8, except that it may not hold / \ % ? # or an invisible character, begin or end with a space, or be "." or "..". */
  id: string;
  /** Added to what the partner is owed. Below 0, it is taken from that. The limit grows with the `maxReward` of the market. */
  amount: number;
  /** Such as `tip`, `toll` or `refund`. It goes into events and statements. */
  reason: string;
}

export interface Terms {
  /** The firms whose tasks your workers may be offered. */
  lendTo: 'all' | readonly string[];
  /** The firms whose workers may be offered your tasks. */
  borrowFrom: 'all' | readonly string[];
}

export interface EventPage {
  events: readonly Event[];
  cursor: string;
  /** Ask again at once. */
  hasMore: boolean;
}

export interface Statement {
  market: string;
  currency: string;
  from: string;
  to: string;
  /** Everything up to `to` is in, so the statement will not change. */
  final: boolean;
  /** What each owner owes each lender, for the whole period on every page. */
  totals: readonly {
    partnerId: string;
    assignments: number;
    baseCents: number;
    bonusCents: number;
    /** Hundredths in every currency. The base, the bonus and any adjustments make it up. */
    totalCents: number;
    /** Absent if there are none, as is their sum. */
    adjustments?: number;
    adjustmentCents?: number;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
  }[];
  /** In an exchange, what each other firm owes you for the whole period. It is negative where you owe. The host gets what each firm is owed by all the others, or the balances of the `partner` that it names. */
  balances?: readonly {
    partnerId: string;
    netCents: number;
  }[];
  lines?: readonly {
    /** The timestamp of the `assignment.completed` or `assignment.adjusted` event. */
    completedAt: string;
    partnerId: string;
    assignmentId: string;
    taskId: string;
    workerId: string;
    baseCents: number;
    bonusCents: number;
    /** Hundredths in every currency. The base, the bonus and any adjustments make it up. */
    totalCents: number;
    /** How the assignment came to be completed. */
    ending?: 'reported' | 'timeout';
    /** Present if the line is an adjustment, as are the next two. */
    adjustmentId?: string;
    adjustmentCents?: number;
    reason?: string;
    /** In an exchange, the partner who posted the task. */
    ownerId?: string;
  }[];
  /** Present if the lines come in pages. */
  hasMore?: boolean;
  /** For the next page. A CSV page has it in its `Statement-Cursor` header. */
  cursor?: string;
}

export interface Secret {
  /** For a Standard Webhooks library. */
  secret: string;
}

export interface Webhook {
  url: string;
  types?: readonly (
    | 'assignment.created'
    | 'assignment.accepted'
    | 'assignment.arrived'
    | 'assignment.picked_up'
    | 'assignment.declined'
    | 'assignment.expired'
    | 'assignment.cancelled'
    | 'assignment.completed'
    | 'assignment.rated'
    | 'assignment.adjusted'
    | 'assignment.updated'
    | 'assignment.stalled'
    | 'assignment.extended'
    | 'task.requeued'
    | 'task.updated'
    | 'task.cancelled'
    | 'task.expired'
    | 'worker.off_duty'
    | 'worker.refused'
    | 'worker.paused'
    | 'worker.resumed'
  )[];
  /** The names of its fixed headers. */
  headers?: readonly string[];
  status: 'enabled' | 'failing' | 'disabled';
  /** It is updated once a minute at most. */
  lastSuccessAt?: string;
  lastFailureAt?: string;
  lastFailure?: string;
}
