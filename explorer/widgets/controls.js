// Adds to the explorer's ipywidgets what they lack: headings in the menu of examples, names and values for screen
// readers, and a notice while the kernel is busy.

// Milliseconds without a reply before a wait is announced.
const GRACE = 350;
// A slider and its handle, in ipywidgets 8 and in 7.
const SLIDER_TRACK = ":is(.noUi-target, .ui-slider)";
const SLIDER_HANDLE = ":is(.noUi-handle, .ui-slider-handle)";
// The parts of an accordion that explorer.css styles. Their classes begin "p-" in ipywidgets 7.
const ACCORDION_PARTS = ["Accordion-child", "Collapse-header", "Collapse-contents"];

/**
 * Turns options labelled "heading: name" into names under headings. ipywidgets knows an option by its index, which
 * the groups leave as it is.
 * @param {HTMLSelectElement} menu
 */
function groupOptions(menu) {
  const loose = /** @type {NodeListOf<HTMLOptionElement>} */ (menu.querySelectorAll(":scope > option"));
  if (!loose.length) return;
  const { selectedIndex } = menu;
  /** @type {HTMLOptGroupElement[]} */ const groups = [];
  for (const option of loose) {
    const [heading, ...name] = option.value.split(": ");
    if (groups.at(-1)?.label !== heading)
      groups.push(Object.assign(document.createElement("optgroup"), { label: heading }));
    option.value = option.text = name.join(": ");
    groups.at(-1)?.append(option);
  }
  menu.replaceChildren(...groups);
  menu.selectedIndex = selectedIndex;
}

/**
 * Mends the controls whenever ipywidgets redraws them. The menu of examples has no headings, a slider's handle has no
 * name, and one that picks from a list gives its index as its value.
 * @param {HTMLElement} root
 */
export function mendControls(root) {
  function mend() {
    const menu = root.querySelector(".spanner-example select");
    if (menu instanceof HTMLSelectElement) groupOptions(menu);
    for (const part of ACCORDION_PARTS) root.querySelector(`.p-${part}`)?.classList.add(`jupyter-widget-${part}`);
    for (const slider of root.querySelectorAll(".widget-slider")) {
      const [handle, label, readout] = [SLIDER_HANDLE, ".widget-label", ".widget-readout"].map((part) =>
        slider.querySelector(part),
      );
      const wanted = {
        role: "slider",
        "aria-label": label?.textContent ?? "",
        "aria-valuetext": readout?.textContent ?? "",
      };
      for (const [name, value] of Object.entries(wanted)) {
        if (handle && handle.getAttribute(name) !== value) handle.setAttribute(name, value);
      }
    }
  }

  // A slider would take a clicker's keys as a large step. They go past it, to the player.
  /** @param {KeyboardEvent} event */
  function passOn(event) {
    if (!event.key.startsWith("Page") || !(/** @type {Element} */ (event.target).closest(SLIDER_HANDLE))) return;
    event.preventDefault();
    event.stopPropagation();
    root.dispatchEvent(new KeyboardEvent("keydown", event));
  }

  root.addEventListener("keydown", passOn, true);
  const watcher = new MutationObserver(mend);
  const controls = root.querySelector(".spanner-controls");
  if (controls) watcher.observe(controls, { subtree: true, childList: true, attributeFilter: ["aria-valuetext"] });
  mend();
  return watcher;
}

/** The kernel answers in order, so when a ping comes back, all that was asked before it is done. */
export class Pinger {
  /** @param {(number: number) => void} send @param {(waiting: boolean) => void} announce */
  constructor(send, announce) {
    this.send = send;
    this.announce = announce;
    this.sent = this.timer = 0;
  }

  ping() {
    // A control sends its own message a moment after the event.
    setTimeout(() => {
      this.send(++this.sent);
      this.timer ||= setTimeout(() => this.announce(true), GRACE);
    }, 40);
  }

  /** @param {number} number */
  hear(number) {
    if (number !== this.sent) return;
    clearTimeout(this.timer);
    this.timer = 0;
    this.announce(false);
  }

  /** Pings after each use of a control that needs the kernel. @param {HTMLElement} root @param {AbortSignal} signal */
  follow(root, signal) {
    const options = { signal, capture: true };
    /** @param {Event} event @param {string} controls */
    const within = (event, controls) => /** @type {Element} */ (event.target).closest(controls);
    const sliders = `.spanner-eps ${SLIDER_TRACK}, .spanner-k ${SLIDER_TRACK}, .spanner-kernel-panel .spanner-rows`;
    root.addEventListener(
      "change",
      (event) => within(event, ".spanner-controls, .spanner-kernel-panel") && this.ping(),
      options,
    );
    root.addEventListener("click", (event) => within(event, ".spanner-kernel-panel button") && this.ping(), options);
    root.addEventListener(
      "keydown",
      (event) => /^(Arrow|Home|End)/.test(event.key) && within(event, sliders) && this.ping(),
      options,
    );
    root.addEventListener(
      "pointerdown",
      (event) => {
        if (within(event, sliders)) addEventListener("pointerup", () => this.ping(), { once: true });
      },
      options,
    );
  }
}
