import type { PinWord } from './data.js';
import { make } from './dom.js';
import { wordDigits, wordValue } from './logic.js';

export interface WordControl {
  readonly element: HTMLElement;
  show(values: ReadonlyMap<string, number>): void;
}

/** A word's digits, and its value as a number. With `set` they can be changed. */
export function wordControl(
  { name, pins }: PinWord,
  radix: number,
  set?: (pins: readonly string[], digits: readonly number[]) => void,
): WordControl {
  const buttons = pins.map((pin) => {
    const button = make('button', { name: pin, title: pin, ariaLabel: pin, disabled: !set });
    button.onclick = () => set?.([pin], [(Number(button.textContent) + 1) % radix]);
    return button;
  });
  const field = make('input', {
    name,
    ariaLabel: `${name} as a number`,
    readOnly: !set,
    autocomplete: 'off',
  });
  const hint = `A whole number below ${radix}^${pins.length}, in decimal or after 0x or 0b`;
  field.oninput = () => {
    const digits = wordDigits(field.value, pins.length, radix);
    field.setCustomValidity(digits ? '' : hint);
    if (digits) set?.(pins, digits);
  };
  if (set) field.title = hint;
  const parts = [make('span', {}, name), make('span', { className: 'digits' }, ...buttons)];
  return {
    element: make('div', { className: 'word' }, ...parts, ...(pins.length > 1 ? [field] : [])),
    show(values) {
      const digits = pins.map((pin) => values.get(pin) ?? 0);
      buttons.forEach((button, k) => {
        button.textContent = String(digits[k]);
        button.classList.toggle('lit', digits[k] > 0);
      });
      if (set && document.activeElement === field) return;
      field.value = String(wordValue(digits, radix));
      field.setCustomValidity('');
    },
  };
}
