export function find<Found extends Element = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`index.html has no ${selector}.`);
  return found;
}

/**
 * The only way that text reaches the page, so none becomes markup. Text that is the same is left
 * alone, which keeps a selection, and keeps a screen reader from saying it again.
 */
export function setText(element: Element, text = ''): boolean {
  if (element.textContent === text) return false;
  element.textContent = text;
  return true;
}

/** A `disabled` button would lose the focus. The view model refuses the command all the same. */
export function setAvailable(button: Element, available: boolean): void {
  button.setAttribute('aria-disabled', String(!available));
}

export const shownName = (name: string): string => name || 'No name';
