// Full screen, where there is one. An iPhone has none, and lacks the methods altogether.

export function canFillScreen() {
  return Boolean(document.fullscreenEnabled);
}

export function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  // eslint-disable-next-line no-restricted-properties
  else if (canFillScreen()) document.documentElement.requestFullscreen().catch(() => {});
}
