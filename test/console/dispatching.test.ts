import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { noBrowser } from '../support/browser.ts';
import { openExchange, SPARE, STUCK } from './exchange.ts';
import { markup, PHONE, useBrowser } from './tabs.ts';

describe.skipIf(noBrowser)('a dispatcher in an exchange', () => {
  const open = useBrowser();
  let exchange;
  beforeAll(async () => {
    exchange = await openExchange();
  });
  afterAll(() => exchange.stop());

  async function openDesk(firm, options?) {
    const tab = await open(exchange.linkOf(firm), options);
    const { page, shows, tabTo } = tab;
    const changes = [];
    page.on('request', (request) => request.method() !== 'GET' && changes.push(request.method()));
    const button = (name) => page.getByRole('button', { name, exact: true });
    await shows('#board', 'Under way');
    return {
      ...tab,
      changes,
      button,
      async press(name) {
        await tabTo(button(name));
        await page.keyboard.press('Enter');
      },
      /** Types into one field after another, and sends the form. */
      async enter(...texts) {
        for (const [index, text] of texts.entries()) {
          await page.keyboard.insertText(text);
          await page.keyboard.press(index < texts.length - 1 ? 'Tab' : 'Enter');
        }
      },
      async find(text) {
        await page.keyboard.press('/');
        await page.keyboard.insertText(text);
        await page.keyboard.press('Enter');
      },
      /** The action is shown as pending until a batch closes, and is then said to be done. */
      async takesEffect(progress, done) {
        await shows('.why.pending', progress);
        await exchange.closeBatch();
        await shows('#outcomes', done);
      },
    };
  }

  test('sees what needs attention first, and rescues a stalled order by keyboard', async () => {
    const { page, shows, texts, tabTo, press, takesEffect } = await openDesk('ours');
    expect(await texts('#board summary')).toEqual([
      'Needs attention2',
      'Waiting1',
      'Pre-booked1',
      'Under way2',
      'Paused drivers1',
    ]);
    expect(await texts('.urgent .row')).toEqual([
      `${STUCK}Stalled$20.00flat-tyre is not coming nearer`,
      'ORD-1004Fare to approve$20.00The driver reported $25.00',
    ]);
    await shows('#board', 'cab-1, borrowed from theirs');
    await tabTo(page.locator('.row').first());
    for (const key of ['ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);

    await press('Reassign');
    await shows('#question', `Take ${STUCK} away from flat-tyre?`);
    await press('Reassign the order');
    await shows('.row', `${STUCK}Reassigning`);
    await takesEffect('Reassigning', 'was taken away from flat-tyre');
    await shows('#found', 'Drivernearer, own driver');

    await press('Choose a driver');
    await shows('.choices', SPARE);
    expect(await texts('.choices .id')).toEqual(['flat-tyre', SPARE]);
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    await press('Give it to this driver');
    await takesEffect('Assigning', `goes to ${SPARE}`);
    await shows('.timeline', `Changed the chosen driver to ${SPARE} by ours`);
    expect((await exchange.ours.get(`/tasks/${encodeURIComponent(STUCK)}`)).body.assignment.workerId).toBe(SPARE);
  });

  test("changes a borrowed ride's fare, destination and pay, and cancels it, by keyboard", async () => {
    const { page, shows, press, enter, find, takesEffect, changes } = await openDesk('ours');
    await find('d-1003');
    await shows('#found', `Details${markup('name')}${markup('rider')}`);

    await press('Change fare');
    await enter('30');
    await shows('#question', 'from $20.00 to $30.00? What you owe theirs for the ride changes in proportion.');
    await press('Make it $30.00');
    await takesEffect('Changing fare', 'is now $30.00');
    await shows('#found', "Lender's pay$24.00");

    await press('Change destination');
    await press('Choose the drop-off on the map');
    await page.keyboard.press('Enter');
    const [lat, lon] = (await page.locator('#fields input').inputValue()).split(',').map(Number);
    await page.keyboard.press('Enter');
    await takesEffect('Redirecting', 'has its new destination');

    await press('Cancel order');
    await page.keyboard.press('Escape');
    expect(changes).toEqual(['PATCH', 'PATCH']);
    await press('Cancel order');
    await shows('#question', 'cab-1 is called off, and theirs is not paid for the ride. This cannot be undone.');
    await press('Cancel the order');
    await takesEffect('Cancelling', 'ORD-1003 is cancelled');

    await press('Adjust pay');
    await enter('2.5', 'call-out');
    await press('Add $2.50');
    await takesEffect('Adjusting pay', 'is on the statement of theirs');
    await exchange.ours.event('assignment.adjusted', { amount: 2.5, reason: 'call-out' });
    expect((await exchange.ours.get('/tasks/ORD-1003')).body).toMatchObject({
      status: 'cancelled',
      reward: 30,
      dropoff: { lat, lon },
    });
  });

  test('moves money once, on a double click or after a lost answer, and both firms and the host see the balance', async () => {
    const { page, shows, button, enter, takesEffect, changes } = await openDesk('ours');
    await page.locator('.row.fare').click();
    await button('Approve $25.00').dblclick();
    await shows('#question', 'Make $25.00 the final fare of ORD-1004?');
    expect(changes).toEqual([]);
    await button('Make it $25.00').dblclick();
    await takesEffect('Settling', 'The final fare of ORD-1004 is $25.00');
    expect(changes).toEqual(['POST']);

    await button('Adjust pay').click();
    await enter('-1', 'refund');
    const loseAnswer = async (route) => {
      const request = route.request();
      await exchange.ours.queue('POST', new URL(request.url()).pathname, request.postData());
      await route.abort();
    };
    await page.route(/adjustments/, loseAnswer, { times: 1 });
    await button('Take off $1.00').click();
    await shows('#action-error', 'It is safe to try again.');
    await button('Take off $1.00').click();
    await takesEffect('Adjusting pay', '-$1.00');
    await shows('#found', "Lender's pay$19.00");

    await exchange.ours.event('assignment.adjusted', { reason: 'refund' });
    await exchange.closeBatch();
    const [{ netCents }] = (await exchange.theirs.get('/statements')).body.balances;
    const owed = `$${(netCents / 100).toFixed(2)}`;
    await button('Close').click();
    await shows('.balances', `theirsyou owe ${owed}1 ride borrowed, 0 lent`);
    await page.goto(exchange.linkOf('theirs'));
    await shows('.balances', `oursowes you ${owed}0 rides borrowed, 1 lent`);
    expect([await page.locator('.row', { hasText: 'ORD-1005' }).count(), await page.isVisible('#workings')]).toEqual([
      0,
      false,
    ]);
    await page.goto(exchange.linkOf('operator'));
    await shows('#accounts table', `ourstheirs${owed}`);
    await page.locator('.row', { hasText: 'ORD-1005' }).click();
    await shows('#found', 'Order of ours');
    expect(await page.locator('#found button, #new-order:visible').count()).toBe(0);
  });

  test('on a phone, takes a telephone order on the map and ends a pause', async () => {
    const { page, shows, button, press, enter, takesEffect } = await openDesk('ours', { viewport: PHONE });
    await button('New order').click();
    for (const x of [120, 240]) await page.click('#map', { position: { x, y: 100 } });
    await enter('12.5', 'the caller');
    await takesEffect('Posting', 'is on the board');
    const { body } = await exchange.ours.get(`/tasks/${await page.textContent('#found h2 .id')}`);
    expect(body).toMatchObject({ reward: 12.5, details: { name: 'the caller' } });
    expect(body.dropoff.lon).toBeGreaterThan(body.lon);

    await button('Close').click();
    await page.locator('.row', { hasText: 'asleep' }).click();
    await shows('.why', 'The driver had an order and did not come');
    await press('End the pause');
    await takesEffect('Resuming', 'asleep gets offers again');
    await shows('#found h2', 'asleep Free');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width);
  });

  test('takes an order by keyboard, and frees one that is kept for a driver who never comes', async () => {
    const { page, shows, press, enter, takesEffect } = await openDesk('ours');
    await page.keyboard.press('n');
    // Each place has a button after it, and the drop-off is left out.
    await enter('40.9, -73.6', '', '', '', '9');
    await takesEffect('Posting', 'is on the board');
    const path = `/tasks/${await page.textContent('#found h2 .id')}`;
    await exchange.ours.queue('PATCH', path, { assignTo: 'absent' });
    await exchange.closeBatch();
    await shows('#found', 'Kept forabsent');
    await press('Offer to anyone');
    await takesEffect('Releasing', 'Any driver may now take');
    expect((await exchange.ours.get(path)).body).toMatchObject({ lat: 40.9, lon: -73.6, reward: 9 });
  });

  test('is told when an action has lost its race', async () => {
    const { shows, press, find } = await openDesk('ours');
    await find('ord-1002');
    await press('Reassign');
    const { id } = (await exchange.ours.get('/tasks/ORD-1002')).body.assignment;
    await exchange.ours.queue('POST', `/assignments/${id}/pickup`);
    await press('Reassign the order');
    await shows('.why.pending', 'Reassigning');
    exchange.skip(20);
    await exchange.closeBatch();
    await shows('#outcomes .bad', 'has not shown on ORD-1002');
    await shows('#found h2', 'On the trip');
  });
});
