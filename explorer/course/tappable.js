// Shows a picture, and tells the kernel which of its parts was tapped.
import { onTaps, redraw } from "./taps.js";

/** @param {{model: any, el: HTMLElement}} widget */
function render({ model, el }) {
  const show = () => redraw(el, model.get("html"));
  onTaps(el, (part) => model.send(part));
  model.on("change:html", show);
  show();
  return () => model.off("change:html", show);
}

export default { render };
