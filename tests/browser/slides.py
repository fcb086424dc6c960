"""Walking a deck as a lecturer does, and what must hold after every press."""

from typing import NamedTuple

NOW = ".deck-slide[data-when=now]"
SEEN = f"{NOW} .deck-block:not(.deck-later, .deck-elsewhere)"
# True once the figures of the slide on show have loaded, and the page has been fitted to them.
READY = f"""async () => {{
    const loading = '.deck-widget:not(:has(.jupyter-widgets)), .spanner-loading,'
        + '.spanner-explorer:not([data-painted=still])'
    const frame = () => new Promise(requestAnimationFrame)
    const busy = () => document.querySelector(`{SEEN} :is(${{loading}})`)
    const deadline = performance.now() + 90_000
    do {{
        if (performance.now() > deadline) throw new Error(`Still loading: ${{busy()?.outerHTML.slice(0, 200)}}`)
        await frame(); await frame()
    }} while (busy())
    await frame()
}}"""
# What reaches outside the window, or is hidden in a box that would have to be scrolled.
CUT_OFF = f"""() => [...document.querySelectorAll('{NOW} > header, {SEEN}, {SEEN} *')].filter(part => {{
    if (part.closest('svg *, .spoken, .spanner-tick, .spanner-part, .spanner-rows, .noUi-target')) return false
    const box = part.getBoundingClientRect(), style = getComputedStyle(part)
    if (!box.width || !box.height || !part.checkVisibility()) return false
    const outside = box.left < -1 || box.top < -1 || box.right > innerWidth + 1 || box.bottom > innerHeight + 1
    const scrolls = (overflow, excess) => overflow !== 'visible' && excess > 2
    return outside || scrolls(style.overflowY, part.scrollHeight - part.clientHeight)
        || scrolls(style.overflowX, part.scrollWidth - part.clientWidth)
}}).map(part => `${{part.localName}}.${{part.getAttribute('class')}}: ${{part.textContent.slice(0, 40)}}`)"""
# Text that is smaller on the screen than so many pixels. A formula's indices are drawn, and are not text.
SMALL_TEXT = f"""least => [...document.querySelectorAll('{NOW} > header *, {SEEN} *')].filter(part => {{
    const hasWords = [...part.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim())
    if (!hasWords || part.closest('.formula, style') || !part.getClientRects().length) return false
    const scale = part.getScreenCTM?.().a ?? part.currentCSSZoom ?? 1
    return scale * parseFloat(getComputedStyle(part).fontSize) < least - 0.05
}}).map(part => `too small: ${{part.textContent.slice(0, 40)}}`)"""
STATE = f"""() => [
    document.querySelector('.deck > footer [role=status]').textContent,
    document.querySelectorAll('{NOW} .deck-later').length,
    [...document.querySelectorAll(
        '{SEEN} :is(.spanner-timeline, :is(.noUi-handle, [type=range], [name=beat]:checked):not(.spanner-explorer *))'
    )].map(each => Number(each.ariaValueNow ?? each.value)).join(),
]"""


class State(NamedTuple):
    page: str  # as "3.2 / 40"
    hidden: int  # parts of the slide that are still to come
    beats: str  # where each figure's timeline or slider stands


def state(page):
    page.evaluate(READY)
    assert "Error displaying widget" not in page.locator(NOW).text_content()
    return State(*page.evaluate(STATE))


def open_deck(page, address):
    """Returns a list that collects the requests for anything but the deck's own files."""
    outside = []
    own = (address.partition("?")[0].rpartition("/")[0] + "/", "data:", "blob:")
    page.on("request", lambda request: request.url.startswith(own) or outside.append(request.url))
    page.emulate_media(reduced_motion="reduce")
    page.goto(address)
    page.locator(NOW).wait_for()
    return outside


def presses(page, key="PageDown"):
    """The state at the start and after each press, until a press changes nothing."""
    before = None
    while (now := state(page)) != before:
        yield now
        before = now
        page.keyboard.press(key)


def text(page):
    return " ".join(" ".join(page.locator(SEEN).all_inner_texts()).split())
