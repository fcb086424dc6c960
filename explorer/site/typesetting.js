// Turns TeX into SVG with the MathJax that Bokeh ships. formulas.py runs this in a JavaScript engine inside Python
// while it builds a page, so no browser ever loads it.

/** MathJax draws by making elements, and here there is no document. This is as much of an element as it uses. */
class Tag {
  /** @param {string} name "#text" for text @param {string} [text] */
  constructor(name, text = "") {
    this.name = name;
    this.text = text;
    /** @type {Record<string, any>} */ this.attributes = {};
    /** @type {Tag[]} */ this.children = [];
    /** @type {Tag | null} */ this.parent = null;
  }

  /** @param {Tag} child @param {Tag} [before] */
  add(child, before) {
    child.remove();
    child.parent = this;
    this.children.splice(before ? this.children.indexOf(before) : this.children.length, 0, child);
    return child;
  }

  remove() {
    this.parent?.children.splice(this.parent.children.indexOf(this), 1);
    this.parent = null;
    return this;
  }

  /** @returns {Tag} */
  clone() {
    const copy = new Tag(this.name, this.text);
    copy.attributes = { ...this.attributes };
    for (const child of this.children) copy.add(child.clone());
    return copy;
  }

  /** @param {string} name @param {string} addition @param {string} separator */
  extend(name, addition, separator) {
    this.attributes[name] = [this.attributes[name], addition].filter(Boolean).join(separator);
  }
}

// MathJax reads these while it draws. A page has no use for them, and they would be a fifth of its size.
const WORKING_NOTES = /^(xmlns|focusable|role|data-(mml-node|mjx-.*|c|variant))$/;

/** @param {unknown} text */
function escaped(text) {
  return String(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** @param {string} name @param {Record<string, any>} attributes @param {string[]} children */
function markup(name, attributes, children) {
  const kept = Object.entries(attributes).filter(([key]) => !WORKING_NOTES.test(key));
  return `<${name}${kept.map(([key, value]) => ` ${key}="${escaped(value)}"`).join("")}>${children.join("")}</${name}>`;
}

/** @param {Tag} tag @returns {string} */
function svgOf(tag) {
  return tag.name === "#text" ? escaped(tag.text) : markup(tag.name, tag.attributes, tag.children.map(svgOf));
}

/** The formula as MathJax parsed it, for screen readers. @param {any} node @returns {string} */
function mathmlOf(node) {
  if (node.kind === "text") return escaped(node.getText());
  const children = node.childNodes.map(mathmlOf);
  if (node.isInferred) return children.join("");
  // Browsers know neither of these two kinds of node. The first child of a labelled row is its label.
  if (node.kind === "TeXAtom") return markup("mrow", {}, children);
  if (node.kind === "mlabeledtr") return markup("mtr", {}, [...children.slice(1), children[0]]);
  const meant = Object.entries(node.attributes.getAllAttributes());
  const spoken = meant.filter(([key]) => ["mathvariant", "linethickness", "notation", "display"].includes(key));
  return markup(node.kind, Object.fromEntries(spoken), children);
}

/**
 * Numbers the lines of a derivation, for formulas.js. A derivation is a table in display style that stands in no
 * brackets, as `aligned` and `gather` make. The rows of a matrix or of cases are not lines.
 * @param {any} root
 */
function numberLines(root) {
  /** @param {any} node @returns {any[]} */
  function linesIn(node) {
    if (node.kind === "math" || node.isInferred || node.kind === "mtd") return node.childNodes.flatMap(linesIn);
    if (node.kind !== "mtable" || !node.attributes.getExplicit("displaystyle")) return [];
    // A tag on a whole derivation puts it inside a table of one row.
    return node.childNodes.length > 1 ? node.childNodes : (node.childNodes[0]?.childNodes.flatMap(linesIn) ?? []);
  }
  linesIn(root).forEach((row, number) => {
    const parts = row.kind === "mlabeledtr" ? [row, row.childNodes[0]] : [row];
    for (const part of parts) part.attributes.set("data-step", number);
  });
}

/** What MathJax calls a DOM adaptor. @param {any} Base */
function adaptorFrom(Base) {
  const body = new Tag("body");
  /** @type {Record<string, (tag: Tag, ...rest: any[]) => unknown>} */
  const onTags = {
    kind: (tag) => tag.name,
    parent: (tag) => tag.parent,
    childNodes: (tag) => [...tag.children],
    childNode: (tag, place) => tag.children[place],
    firstChild: (tag) => tag.children[0],
    lastChild: (tag) => tag.children.at(-1),
    next: (tag) => tag.parent?.children[tag.parent.children.indexOf(tag) + 1],
    append: (tag, child) => tag.add(child),
    insert: (tag, before) => before.parent.add(tag, before),
    remove: (tag) => tag.remove(),
    clone: (tag) => tag.clone(),
    getAttribute: (tag, name) => tag.attributes[name],
    hasAttribute: (tag, name) => name in tag.attributes,
    setAttribute: (tag, name, value) => (tag.attributes[name] = String(value)),
    removeAttribute: (tag, name) => delete tag.attributes[name],
    addClass: (tag, name) => tag.extend("class", name, " "),
    setStyle: (tag, name, value) => tag.extend("style", `${name.replace(/[A-Z]/g, "-$&").toLowerCase()}:${value}`, ";"),
    // Only a letter that MathJax's fonts lack is measured, such as é. One from East Asia is square.
    nodeSize: (tag) => [[...tag.children[0].text].reduce((sum, sign) => sum + (sign < "\u2e80" ? 0.55 : 1), 0), 0],
  };
  return Object.assign(new Base(body), onTags, {
    create: (/** @type {string} */ name) => new Tag(name),
    text: (/** @type {string} */ text) => new Tag("#text", text),
    body: () => body,
  });
}

/** The exports of all the modules in Bokeh's MathJax bundle. @param {Record<string, Function>} modules @param {number} entry */
function exportsOf(modules, entry) {
  /** @type {Record<string, any>} */ const loaded = {};
  /** @param {number} id */
  function load(id) {
    if (!loaded[id]) {
      const { exports } = (loaded[id] = { exports: {} });
      const markAsModule = () => Object.defineProperty(exports, "__esModule", { value: true });
      const addExport = (/** @type {string} */ name, /** @type {unknown} */ value) =>
        Object.assign(exports, { [name]: value });
      modules[id].call(exports, load, loaded[id], exports, markAsModule, addExport);
    }
    return loaded[id].exports;
  }
  load(entry);
  return Object.assign({}, ...Object.values(loaded).map((module) => module.exports));
}

/**
 * Returns a function that typesets one formula, or says what is wrong with it. Macros and labels are kept from one
 * call to the next. Bokeh's own `tex2svg` forgets them, and needs a browser.
 * @param {Record<string, Function>} modules @param {number} entry
 */
export function typesetterFrom(modules, entry) {
  const { AbstractDOMAdaptor, AllPackages, HTMLDocument, STATE, SVG, TeX } = exportsOf(modules, entry);
  const tex = new TeX({
    // These two would hide a mistake, and the command should name it.
    packages: AllPackages.filter((/** @type {string} */ name) => !["noerrors", "noundefined"].includes(name)),
    // Every package is loaded already.
    macros: { require: ["", 1] },
    formatError: (/** @type {unknown} */ _, /** @type {Error} */ error) => {
      throw error;
    },
  });
  tex.postFilters.add((/** @type {any} */ { data }) => numberLines(data.root));
  const adaptor = adaptorFrom(AbstractDOMAdaptor);
  const page = new HTMLDocument(adaptor.body(), adaptor, { InputJax: tex, OutputJax: new SVG({ fontCache: "none" }) });

  return (/** @type {string} */ source, /** @type {boolean} */ display) => {
    try {
      const item = new page.options.MathItem(source, tex, display);
      item.start.node = adaptor.body();
      item.setMetrics(16, 8, 760, 1e6, 1);
      item.convert(page, STATE.TYPESET);
      if (item.inputData.recompile) return { mistake: "It refers to a label that no earlier formula has" };
      // A formula that only defines macros shows nothing.
      if (!item.root.childNodes[0].childNodes.length) return {};
      const [svg] = item.typesetRoot.children;
      svg.attributes["aria-hidden"] = true;
      const spoken = markup("span", { class: "spoken" }, [mathmlOf(item.root)]);
      return { html: markup("span", { class: display ? "formula display" : "formula" }, [svgOf(svg), spoken]) };
    } catch (error) {
      return { mistake: /** @type {Error} */ (error).message };
    }
  };
}
