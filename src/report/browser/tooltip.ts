const OFFSET = 14;

const tooltip = document.body.appendChild(document.createElement("div"));
tooltip.className = "tooltip";
tooltip.setAttribute("role", "tooltip");
tooltip.hidden = true;

/** Shows text, its first line as a heading, beside the pointer and inside the window. */
export function showTip(text: string, { clientX, clientY }: MouseEvent): void {
  const [first, ...rest] = text.split("\n");
  const heading = document.createElement("strong");
  heading.textContent = first;
  tooltip.replaceChildren(heading, rest.join("\n"));
  tooltip.hidden = false;
  const { clientWidth } = document.documentElement;
  const left = Math.max(4, Math.min(clientX + OFFSET, clientWidth - tooltip.offsetWidth - 4));
  const above = clientY - OFFSET - tooltip.offsetHeight;
  tooltip.style.transform = `translate(${left}px, ${above > 0 ? above : clientY + OFFSET}px)`;
}

export function hideTip(): void {
  tooltip.hidden = true;
}

/** Calls `point` as a mouse moves and when a finger taps, and `leave` when either has gone elsewhere. */
export function followPointer(
  element: HTMLElement,
  point: (event: MouseEvent) => void,
  leave: () => void,
  signal?: AbortSignal,
): void {
  element.addEventListener("mousemove", (event) => event.buttons === 0 && point(event));
  element.addEventListener("click", point);
  element.addEventListener("mouseleave", leave);
  window.addEventListener("scroll", leave, { passive: true, signal });
}

/** Moves each SVG title into a label, so that the browser's own slow tooltip does not cover ours. */
export function takeOverTitles(root: Element): void {
  for (const title of root.querySelectorAll("title")) {
    title.parentElement?.setAttribute("aria-label", title.textContent ?? "");
    title.remove();
  }
}

export function addChartTips(chart: HTMLElement, signal?: AbortSignal): void {
  takeOverTitles(chart);
  const point = (event: MouseEvent) => {
    const text = (event.target as Element).closest(".trial")?.getAttribute("aria-label");
    if (text) showTip(text, event);
    else hideTip();
  };
  followPointer(chart, point, hideTip, signal);
}
