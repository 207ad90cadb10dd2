// The engine runs the same vectors.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pairEstimates } from '../../main/resources/org/flowmend/io/page/data/interval.js';
import { pairSums } from '../../main/resources/org/flowmend/io/page/data/sums.js';

const CAUSES = ['', 'gap', 'unmeasured'];

for (const { name, rows, sum } of JSON.parse(readFileSync(new URL('../resources/sums.json', import.meta.url)))) {
  test(name, () => {
    const column = (field, blank) => rows.map((row) => row[field] ?? blank);
    const steps = [...rows.keys()];
    const data = {
      steps: steps.length,
      causes: CAUSES,
      pairs: { origin: [0], destination: [0], first: [0, rows.length] },
      rows: {
        ...Object.fromEntries(['flow', 'observed', 'low', 'high'].map((field) => [field, column(field, NaN)])),
        ...Object.fromEntries(['own', 'shared'].map((field) => [field, column(field, 0)])),
        filled: rows.map((row) => (row.cause ? row.flow : 0)),
        cause: rows.map((row) => CAUSES.indexOf(row.cause)),
        step: steps,
      },
    };
    const [{ flow, observed }] = pairSums(data, { steps, days: 1 });
    const { ends, cause } = pairEstimates(data, { steps, days: 1 })(0, 0);

    assert.equal(cause, sum.cause);
    for (const [field, value] of Object.entries({ flow, observed, low: ends[0], high: ends[1] })) {
      assert.ok(sum[field] === null ? Number.isNaN(value) : Math.abs(value - sum[field]) < 0.02, `${field}: ${value}`);
    }
  });
}
