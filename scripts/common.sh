# shellcheck shell=bash disable=SC2034
# What the scripts share: the Debian packages, and how a build folder is set up.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_tools=(gcc meson ninja-build pkgconf libglib2.0-dev-bin libxml2-utils)
# What libhypersphere needs, and then what the programs need besides.
library_packages=(
    libc6-dev libglib2.0-dev libopenblas-dev liblapacke-dev libsuitesparse-dev libqhull-dev
    libmuparser-dev libnetcdf-dev libudunits2-dev zlib1g-dev
)
build_libraries=(
    "${library_packages[@]}" libcairo2-dev libpango1.0-dev libepoxy-dev libgl-dev libegl-dev
    libgles-dev libcglm-dev libpng-dev libgif-dev libimagequant-dev libgtk-4-dev libadwaita-1-dev
)
build_packages=("${build_tools[@]}" "${build_libraries[@]}")
# Libraries loaded at run time, so that no linker finds them missing. Their packages come with those
# above, under names that change between releases.
loaded_libraries=(netcdf GL EGL GLESv2)
run_packages=(
    libgl1-mesa-dri librsvg2-common adwaita-icon-theme fonts-dejavu-core fonts-cantarell
    fonts-lmodern
)
test_packages=(
    xvfb xauth xclip xdotool openbox dbus at-spi2-core python3-pyatspi python3-numpy python3-pil
    python3-meshio poppler-utils librsvg2-bin locales appstream desktop-file-utils shared-mime-info
    groff-base python3-scipy python3-pip python3-mesonpy python3-dev git chromium chromium-driver
    python3-selenium
)
lint_packages=(
    clang clang-format clang-tidy libomp-dev libclang-rt-dev shellcheck flake8 mypy python3-numpy
    eslint node-typescript
)
deb_packages=(dpkg-dev)

# Installs those of the named packages that are missing, and says so.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt. The build needs its equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null |
            grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "Installing what is missing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    # A source that cannot be reached matters only if the install then fails.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null
}

# configure FOLDER [MESON OPTIONS]: sets up a build folder, or gives an old one the options.
configure() {
    local folder=$1
    shift
    if [[ ! -f $folder/build.ninja ]]; then
        meson setup "$folder" "$root" "$@"
    elif (($#)); then
        meson configure "$folder" "$@"
    fi
}
