// The browser's half of tappable.py. It shows a picture, and reports to the kernel which of its parts was tapped.
import { onTaps, redraw } from "./taps.js";

/** @param {{model: any, el: HTMLElement}} widget */
function render({ model, el }) {
  const show = () => redraw(el, model.get("html"));
  onTaps(el, (part) => {
    try {
      model.send(part);
    } catch {
      // Jupyter throws once the widget's kernel has been restarted or shut down.
      redraw(
        el,
        `<b role="alert">The kernel has restarted or stopped. Run this cell again to play.</b>${model.get("html")}`,
      );
    }
  });
  model.on("change:html", show);
  show();
  return () => model.off("change:html", show);
}

export default { render };
