#!/bin/sh
# After `meson install`: lets the desktop find the file type and the icon, and the loader the
# library. A package, which is installed under DESTDIR, leaves this to its package manager.
[ -z "${DESTDIR:-}" ] || exit 0
cd "$MESON_INSTALL_PREFIX" || exit 1

# A machine with no desktop has none of these, and needs none.
if_present() {
    if command -v "$1" >/dev/null; then "$@"; fi
}
if_present update-mime-database "$1/mime"
if_present update-desktop-database -q "$1/applications"
if_present gtk-update-icon-cache -qtf "$1/icons/hicolor"
if [ "$(id -u)" = 0 ]; then if_present ldconfig; fi
