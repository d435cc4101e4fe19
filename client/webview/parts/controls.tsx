// Small pieces that several views use.
import { type ComponentChildren, h, type JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Picture } from '../../../server/src/protocol.js';

/** Strings become text nodes, so no name can become markup. */
export function elementOf({ tag, attributes, children }: Picture): JSX.Element {
  return h(tag, attributes, ...children.map((child) => (typeof child === 'string' ? child : elementOf(child))));
}

export function Alert({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p class="problem" role="alert">
      ⚠ {text}
    </p>
  ) : null;
}

export function Checkbox({
  checked,
  onChange,
  children,
}: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label>
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} /> {children}
    </label>
  );
}

/** A number that is handed over when the user presses Enter or leaves the field. */
export function NumberField({
  label,
  value,
  onCommit,
}: {
  label: string;
  value: string;
  onCommit: (text: string) => void;
}): JSX.Element {
  const [draft, setDraft] = useState(value);
  // A value that arrives late does not take the place of what is being typed.
  const isTyping = useRef(false);
  useEffect(() => setDraft((typed) => (isTyping.current ? typed : value)), [value]);
  // Nor does it become the first digits of what is about to be typed.
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (!isTyping.current && document.activeElement === input.current) input.current?.select();
  }, [draft]);
  return (
    <label>
      {label}{' '}
      <input
        ref={input}
        class="number"
        value={draft}
        spellcheck={false}
        onInput={(event) => ((isTyping.current = true), setDraft(event.currentTarget.value))}
        onChange={(event) => ((isTyping.current = false), onCommit(event.currentTarget.value.trim()))}
        onBlur={() => (isTyping.current = false)}
      />
    </label>
  );
}

const LONGEST_UNBROKEN = 16;

export function DataTable({
  label,
  head,
  rows,
  numeric = [],
}: {
  label: string;
  /** The columns that hold numbers. */
  numeric?: readonly number[];
  head: readonly string[];
  rows: readonly (readonly ComponentChildren[])[];
}): JSX.Element {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {head.map((title, column) => (
            <th scope="col" class={numeric.includes(column) ? 'numeric' : ''}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr>
            {cells.map((cell, column) => (
              <td
                class={
                  numeric.includes(column)
                    ? `numeric${typeof cell === 'string' && cell.length <= LONGEST_UNBROKEN ? ' short' : ''}`
                    : ''
                }
              >
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
