import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";

const DEEPEST = 64;
/** A wheel that was scrolling the page this recently, in milliseconds, keeps scrolling it. */
const SCROLL_GRACE = 400;

/** The part of the drawing that shows before any zoom. A narrow screen crops its sides. */
export function windowOf(svg: SVGSVGElement): { left: number; width: number; height: number; pixel: number } {
  const { width: whole, height } = svg.viewBox.baseVal;
  const box = svg.getBoundingClientRect();
  const pixel = height / (box.height || height);
  const width = Math.min(whole, box.width * pixel);
  return { left: (whole - width) / 2, width, height, pixel };
}

function addButtons(map: HTMLElement, actions: [sign: string, label: string, act: () => void][]): void {
  const group = select(map).append("div").attr("class", "zoom");
  for (const [sign, label, act] of actions) {
    group
      .append("button")
      .attr("aria-label", label)
      .attr("title", label)
      .text(sign)
      .on("click", (event: Event) => {
        event.stopPropagation();
        act();
      });
  }
}

/** Zoom by wheel, pinch, double click and buttons, without getting in the way of scrolling the page. */
export function addZoom(
  map: HTMLElement,
  svg: SVGSVGElement,
  onZoom: (transform: ZoomTransform) => void,
  { signal, view }: { signal?: AbortSignal; view?: ZoomTransform },
): void {
  let scrolledAt = Number.NEGATIVE_INFINITY;
  window.addEventListener(
    "scroll",
    (event) => {
      scrolledAt = event.timeStamp;
    },
    { passive: true, signal },
  );
  const accepts = (event: MouseEvent | TouchEvent) => {
    if ("touches" in event) return event.touches.length > 1 || zoomTransform(svg).k > 1;
    return event.type === "wheel" ? event.ctrlKey || event.timeStamp - scrolledAt > SCROLL_GRACE : event.button === 0;
  };
  const { width, height } = svg.viewBox.baseVal;
  const behaviour = zoom<SVGSVGElement, unknown>()
    .scaleExtent([1, DEEPEST])
    .extent((): [[number, number], [number, number]] => {
      const view = windowOf(svg);
      return [
        [view.left, 0],
        [view.left + view.width, height],
      ];
    })
    .translateExtent([
      [0, 0],
      [width, height],
    ])
    .filter(accepts)
    .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      map.classList.toggle("zoomed", transform.k > 1);
      onZoom(transform);
    });
  const target = select(svg).call(behaviour);
  if (view) behaviour.transform(target, view);
  addButtons(map, [
    ["+", "Zoom in", () => behaviour.scaleBy(target, 2)],
    ["−", "Zoom out", () => behaviour.scaleBy(target, 0.5)],
    ["⌂", "Show the whole map", () => behaviour.transform(target, zoomIdentity)],
  ]);
}
