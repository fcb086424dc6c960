// What the library gives a page, by each widget's `renderer`.
import { renderPlayer } from "./player.js";
import { renderPane } from "./bridge.js";

export default { bokeh: privateScope.Bokeh, renderers: { player: renderPlayer, pane: renderPane } };
