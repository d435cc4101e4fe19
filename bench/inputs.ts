import fs from 'node:fs';
import { families } from './generate.mjs';

function battery(days) {
  const text = fs.readFileSync('test/cases/variables-battery.ptg', 'utf8');
  return text.replace('DAYS = 2', `DAYS = ${days}`).replace('CAPACITY = 3', 'CAPACITY = 20');
}

function uppaalChain(size) {
  const indices = Array.from({ length: Number(size) }, (_, i) => i);
  const locations = indices.map(
    (i) => `<location id="id${i}"><name>q${i}</name><label kind="invariant">x &lt;= 5</label></location>`,
  );
  const edges = indices
    .slice(1)
    .map(
      (i) =>
        `<transition><source ref="id${i - 1}"/><target ref="id${i}"/><label kind="guard">x &gt;= 1</label><label kind="assignment">x = 0</label></transition>`,
    );
  const query = `<queries><query><formula>control: A&lt;&gt; P.q${size - 1}</formula></query></queries>`;
  return `<nta><declaration>clock x;</declaration><template><name>P</name>${locations.join('\n')}<init ref="id0"/>${edges.join('\n')}</template><system>system P;</system>${query}</nta>`;
}

/** A name such as `simple 1000`. */
export function inputOf(name) {
  const [family, size] = name.split(' ');
  if (family === 'case') return fs.readFileSync(`test/cases/${size}.ptg`, 'utf8');
  return { ...families, battery, uppaal: uppaalChain }[family](size, 1);
}
