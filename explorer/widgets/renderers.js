// What the library gives a page, by each widget's `renderer`.
import { renderBoard } from "./board.js";
import { renderPane } from "./bridge.js";

export default { bokeh: privateScope.Bokeh, renderers: { board: renderBoard, pane: renderPane } };
