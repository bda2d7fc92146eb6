/**
 * Who is looking at a console, and what that partner may see. Every answer is built from the entries that pass these
 * rules, and nothing is taken out of an answer afterwards.
 */
import type { Market } from '../../market/config.ts';
import { type AssignmentEntry, centsOf, type TaskName } from '../../market/entries.ts';
import { type Firm, Firms, isHost, isPartyTo, type Owned, ownerFor, owns, type Seat } from '../../market/firms.ts';
import { firmsAmong } from '../partners/seats.ts';
import type { Services } from '../services.ts';
import type { Partner } from '../store/partner.ts';
import { listPartners } from '../store/partners.ts';
import { remember, turnOf } from './remember.ts';
import type { TaskRef, Use } from './snapshot.ts';

export async function viewerAt(services: Services, market: Market, seat: Seat): Promise<Viewer> {
  const partners = await remember(services, `partners#${market.name}`, turnOf(services, market), () =>
    listPartners(services),
  );
  return new Viewer(market, seat, partners);
}

export class Viewer {
  readonly market: Market;
  readonly seat: Seat;
  readonly isHost: boolean;
  /** The host sees every firm's workers and the batches themselves, and so does a one-way market's inner platform. */
  readonly seesMarket: boolean;
  /** The partners whose workers and webhooks it sees. */
  readonly partners: readonly Partner[];
  /** The `owner` of each firm whose tasks it sees. */
  readonly owners: readonly Owned['owner'][];
  readonly firms: Firms;

  constructor(market: Market, seat: Seat, partners: readonly Partner[]) {
    const firms: Firm[] = firmsAmong(partners, market);
    this.market = market;
    this.seat = seat;
    this.isHost = isHost(seat);
    this.seesMarket = this.isHost || (!market.exchange && seat.isFirstOwner);
    this.firms = new Firms(firms);
    this.partners = partners.filter(
      ({ id, markets }) => markets.includes(market.name) && this.seesWorker({ partner: id }),
    );
    this.owners = [...new Set((this.isHost ? firms : [seat]).map(ownerFor))];
  }

  seesTask(task: Owned): boolean {
    return this.isHost || owns(this.seat, task);
  }

  seesWorker({ partner }: { readonly partner: string }): boolean {
    return this.seesMarket || partner === this.seat.id;
  }

  seesAssignment(assignment: AssignmentEntry): boolean {
    return this.isHost || isPartyTo(this.seat, assignment);
  }

  refTo(task: TaskName): TaskRef {
    return { id: task.id, owner: owns(this.seat, task) ? undefined : this.firms.ownerIdOf(task) };
  }

  refToTaskOf(assignment: AssignmentEntry): TaskRef {
    const { id, taskId, owner } = assignment;
    return { ...this.refTo({ id: taskId, owner }), ride: this.seesTask(assignment) ? undefined : id };
  }

  useOf(assignment: AssignmentEntry): Use {
    if (!this.seesTask(assignment)) return 'lent';
    return assignment.partner === this.firms.ownerIdOf(assignment) && centsOf(assignment) === 0 ? 'own' : 'borrowed';
  }
}
