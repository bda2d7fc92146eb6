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
    answer: Task;
  };
  cancelTask: {
    answer: Queued;
  };
  listTaskEvents: {
    query: {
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
  getWorker: {
    answer: Worker;
  };
  signOffWorker: {
    answer: Queued;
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
      /** From the inner platform only. */
      rating?: number;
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
  postAnswers: {
    body: readonly Answer[];
    answer: QueuedAnswers;
  };
  adjustAssignment: {
    body: NewAdjustment;
    answer: Queued;
  };
  listEvents: {
    query: {
      /** From the last page. Without it, the feed starts at its oldest event. */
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
      /** Only this partner. An outer partner always gets only itself. */
      partner?: string;
      /** At most 10000 lines are listed. */
      detail?: 'lines' | 'totals';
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
        | 'task.requeued'
        | 'task.cancelled'
        | 'task.expired'
        | 'worker.off_duty'
        | 'worker.refused'
        | 'worker.paused'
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
  /** A worker was given a task. */
  data: {
    assignmentId: string;
    taskId: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
    /** Shown to the inner platform only. */
    reward?: number;
    /** Present when the market has an accept timeout. */
    acceptBy?: string;
    /** The worker's reputation after this event. */
    reputation: number;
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
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
  /** The task was cancelled, failed or went unconfirmed. Its payment is not owed. */
  data: {
    assignmentId: string;
    taskId: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
    /** What a failure gave, `unconfirmed` or `market_removed`. Absent after a cancel. */
    reason?: string;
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
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
  /** The inner platform rated the work. */
  data: {
    assignmentId: string;
    taskId: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
  /** The inner platform added to what it owes, or took from it. */
  data: {
    assignmentId: string;
    taskId: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    adjustmentId: string;
    amount: number;
    reason: string;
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
    /** What a failure gave, `unconfirmed` or `market_removed`. Absent after a cancel. */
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
  /** The worker left an offer unanswered, and gets none for a while. */
  data: {
    partnerId: string;
    workerId: string;
    /** In a row. */
    missedOffers: number;
    until: string;
  };
}

export interface Market {
  name: string;
  /** Whose key this is. */
  you: {
    partnerId: string;
    role: 'inner' | 'outer';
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
  /** Those on which the request is known to have no effect, as they stand. */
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
  /** What the requester pays. The limit grows with the `maxReward` of the market. */
  reward: number;
  /** Seconds for which the task can wait for a worker, from `pickupAt` if it has one. */
  duration: number;
  /** It may lie outside the market's area. */
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** The worker must have all of them. */
  skills?: readonly string[];
  /** For a pick-up at a set time, up to 7 days ahead. */
  pickupAt?: string | number;
  /** For the worker: a name, a phone number, a parcel. Passed on, and never read. */
  details?: Record<string, unknown>;
}

export interface TaskPage {
  tasks: readonly OpenTask[];
  hasMore: boolean;
  /** For the next page, if there is one. */
  cursor?: string;
}

export interface OpenTask {
  id: string;
  status: 'waiting' | 'assigned';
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
  /** When it expires if no worker has it. */
  waitsUntil: string;
  assignmentId?: string;
}

export interface Task {
  id: string;
  status: 'waiting' | 'assigned' | 'completed' | 'cancelled' | 'expired';
  /** Why the task went unserved. */
  cause?:
    | 'no_worker_in_range'
    | 'no_worker_with_skills'
    | 'pays_too_little'
    | 'workers_taken'
    | 'declined'
    | 'too_short';
  dropoff?: {
    lat: number;
    lon: number;
  };
  /** Present if the pick-up was booked for a set time. */
  pickupAt?: string;
  skills?: readonly string[];
  details?: Record<string, unknown>;
  assignment?: Assignment;
}

export interface Assignment {
  /** The same as `assignmentId`. */
  id: string;
  assignmentId: string;
  taskId: string;
  /** The partner whose worker this is. */
  partnerId: string;
  workerId: string;
  /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
}

export interface TaskHistory {
  events: readonly Event[];
  hasMore: boolean;
  /** For the next page, if there is one. */
  cursor?: string;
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
  | TaskRequeued
  | TaskCancelled
  | TaskExpired
  | WorkerOffDuty
  | WorkerRefused
  | WorkerPaused;

export interface QueuedReports {
  /** How many items were taken. */
  queued: number;
  /** Those on which the request is known to have no effect, as they stand. */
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
  /** Seconds for which the worker is available here. */
  duration: number;
  /** A starting value, read from the worker's first report only. Default: 0.75. */
  reputation?: number;
  /** Cost per km. Default: the market's. The limit grows with the `maxReward` of the market. */
  unitCost?: number;
  /** What the worker can do, or has. */
  skills?: readonly string[];
  /** The least for which an outer worker takes a task. */
  minPayment?: number;
  /** When the position was taken. Default: when the request arrives. */
  time?: string | number;
}

export interface Worker {
  id: string;
  status: 'available' | 'busy' | 'paused' | 'outside_area' | 'off_duty';
  /** From the newest report. Absent when off duty. */
  position?: {
    lat: number;
    lon: number;
  };
  positionAt?: string;
  skills?: readonly string[];
  minPayment?: number;
  reputation: number;
  /** In a row. */
  missedOffers?: number;
  pausedUntil?: string;
  /** The one that keeps it busy. */
  assignment?: {
    /** The same as `assignmentId`. */
    id: string;
    assignmentId: string;
    taskId: string;
    /** The partner whose worker this is. */
    partnerId: string;
    workerId: string;
    /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
  };
}

export interface Trip {
  /** The same as `assignmentId`. */
  id: string;
  assignmentId: string;
  taskId: string;
  /** The partner whose worker this is. */
  partnerId: string;
  workerId: string;
  /** Owed to the worker's partner on completion. 0 for an inner worker. */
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
  /** While open: from `workerPosition` to the pick-up, and then the drop-off. */
  etaSeconds?: number;
  /** While open: from the worker's newest report. */
  workerPosition?: {
    lat: number;
    lon: number;
  };
  workerPositionAt?: string;
  /** Those that the task needs. */
  skills?: readonly string[];
  /** The task's. An outer partner gets them only while the assignment is open. */
  details?: Record<string, unknown>;
  /** From the accept. */
  workerDetails?: Record<string, unknown>;
}

export interface QueuedAnswers {
  /** How many items were taken. */
  queued: number;
  /** Those on which the request is known to have no effect, as they stand. */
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
      action: 'decline' | 'arrive' | 'pickup';
    }
  | {
      /** From the inner platform only. */
      rating?: number;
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
  /** What the inner platform owes each partner. */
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
  }[];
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
    | 'task.requeued'
    | 'task.cancelled'
    | 'task.expired'
    | 'worker.off_duty'
    | 'worker.refused'
    | 'worker.paused'
  )[];
  /** The names of its fixed headers. */
  headers?: readonly string[];
  status: 'enabled' | 'failing' | 'disabled';
  /** It is updated once a minute at most. */
  lastSuccessAt?: string;
  lastFailureAt?: string;
  lastFailure?: string;
}
