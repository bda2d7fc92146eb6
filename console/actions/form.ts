import type { Desk } from '../desk.ts';
import { byId, say } from '../dom.ts';
import { openSubject } from '../link.ts';
import type { LiveMap } from '../map/map.ts';
import { Refusal } from '../service.ts';
import type { Action, Form, Plan } from './action.ts';
import type { Pending } from './pending.ts';

const sheet = byId('action') as HTMLFormElement;
const [fields, submit] = [byId('fields'), byId('action-submit')];

/** Takes one action at a time through its fields and its question, and sends it. Returns the function that starts one. */
export function openForms({ service }: Desk, map: LiveMap, pending: Pending): (action: Action) => void {
  const { signal } = service;
  let current: { action: Action; form: Form; opener: Element | null } | undefined;
  /** The plan whose question is being asked. */
  let asked: Plan | undefined;
  let isSending = false;

  function start(action: Action): void {
    if (isSending) return;
    const form = action.prepare(map);
    current = { action, form, opener: document.activeElement };
    fields.replaceChildren(...(form.fields ?? []));
    say('action-title', action.label);
    sheet.hidden = false;
    if (form.fields) showStep();
    else advance();
  }

  /** Shows the question of a plan, or without one, the fields. */
  function showStep(plan?: Plan): void {
    const { action, form } = current!;
    asked = plan;
    fields.hidden = plan !== undefined || !form.fields;
    say('question', plan?.question);
    say('action-error');
    say('action-submit', plan?.yes ?? (form.fields ? (form.next ?? 'Continue') : action.label));
    submit.className = action.tone === 'danger' && plan ? 'primary danger' : 'primary';
    // The focus never lands on the button that says yes, so a key that is held down cannot press it.
    ((!plan && fields.querySelector('input')) || sheet).focus();
  }

  function advance(): void {
    const plan = asked ?? current!.form.plan();
    if (plan?.question && !asked) showStep(plan);
    else if (plan) send(plan);
  }

  async function send(plan: Plan): Promise<void> {
    if (!asked && !current!.form.fields) showStep();
    setSending(true);
    try {
      await service.send(plan.change);
    } catch (error) {
      const { message } = error as Error;
      const unknown = `${message} It may not have been taken. It is safe to try again.`;
      say('action-error', error instanceof Refusal ? `The service refused this. ${message}` : unknown);
      return;
    } finally {
      setSending(false);
    }
    if (signal.aborted) return;
    close();
    pending.add(plan);
    openSubject(plan.subject);
    byId('detail').focus();
  }

  function setSending(value: boolean): void {
    isSending = value;
    sheet.ariaBusy = submit.ariaDisabled = String(value);
  }

  function close(): void {
    if (!current) return;
    const { opener } = current;
    current = asked = undefined;
    sheet.hidden = true;
    fields.replaceChildren();
    map.stopPicking();
    (opener instanceof HTMLElement && opener.isConnected ? opener : byId('detail')).focus();
  }

  function back(): void {
    if (isSending) return;
    if (asked && current!.form.fields) showStep();
    else close();
  }

  function onSubmit(event: Event): void {
    event.preventDefault();
    if (current && !isSending) advance();
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !current) return;
    event.stopImmediatePropagation();
    back();
  }

  /** The first click may have put another button under the pointer, such as the one that says yes. */
  function ignoreSecondClick(event: MouseEvent): void {
    if (event.detail < 2 || !(event.target as Element).closest('.sheet button')) return;
    event.preventDefault();
    event.stopPropagation();
  }

  sheet.addEventListener('submit', onSubmit, { signal });
  byId('action-back').addEventListener('click', back, { signal });
  addEventListener('click', ignoreSecondClick, { signal, capture: true });
  addEventListener('keydown', onKey, { signal });
  addEventListener('hashchange', () => isSending || close(), { signal });
  signal.addEventListener('abort', close);
  return start;
}
