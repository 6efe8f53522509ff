# shellcheck shell=bash
# Sourced by the scripts. Each need_* function puts one tool on PATH, and installs it first if it is missing.
# This must run on macOS too: bash 3.2 and BSD tools.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${PETITPAS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/petitpas}
github=${PETITPAS_GITHUB:-https://github.com}
wasm_target=wasm32-unknown-unknown
mkdir -p "$cache"
cd "$root" || exit

say() { printf 'petitpas: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }
has_version() { "$1" --version 2>/dev/null | grep -Fw "$2" >/dev/null; }

# Ways to install. The from_* functions return false when they cannot, so that the caller tries the next.

# install_system_packages "DEBIAN PACKAGES" "HOMEBREW ARGUMENTS"
install_system_packages() {
  [[ $(uname -s) != Darwin ]] || fail "please run this, then try again: brew install $2"
  has apt-get || fail "please install these (Debian's names) with your package manager, then try again: $1"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  say "installing the Debian packages $1"
  "${as_root[@]}" apt-get update -qq
  # shellcheck disable=SC2086 # one word for each package
  "${as_root[@]}" apt-get install -qq --no-install-recommends $1 >/dev/null
}

# from_conda_forge FOLDER PACKAGE...: the client checks each package against the SHA-256 in the channel's index.
from_conda_forge() {
  local home=$1 client
  shift
  client=$(type -P micromamba || type -P mamba || type -P conda) || return
  say "installing $* from conda-forge into $home"
  "$client" create --quiet --yes --prefix "$home" --override-channels --channel conda-forge "$@" >&2 && return
  say "conda-forge could not supply that"
  rm -rf "$home"
  return 1
}

download() { curl --fail --silent --show-error --location --connect-timeout 5 --speed-time 15 --output "$2" "$1"; }
sha256() { if has sha256sum; then sha256sum; else shasum -a 256; fi | cut -d' ' -f1; }

# from_release FOLDER BINARY ARCHIVE_URL CHECKSUM_URL: takes a binary from the archive that its makers publish.
# Their checksum is served beside the archive, so it catches a damaged download but not a replaced release.
from_release() {
  local home=$1 binary=$2 archive=$1/download/archive.tar.gz
  say "downloading $3 into $home"
  rm -rf "$home"
  mkdir -p "$home/download" "$home/bin"
  download "$4" "$archive.sha256" && download "$3" "$archive" || return
  if ! grep -Fwi "$(sha256 <"$archive")" "$archive.sha256" >/dev/null; then
    fail "$3 does not match its published SHA-256, so it was not installed"
  fi
  tar -xzf "$archive" -C "$home/download" || return
  find "$home/download" -type f -name "$binary" -exec mv {} "$home/bin" \;
  rm -rf "$home/download"
  # It may be built for another C library than this system's.
  "$home/bin/$binary" --version >/dev/null
}

# from_source FOLDER BINARY CRATE@VERSION [cargo install flags]
from_source() {
  say "compiling $3 into $1 (a few minutes, once)"
  CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --force --root "$1" --bin "$2" "${@:3}"
}

# release_platform LIBC: this machine's name in the file names of a release.
release_platform() {
  local processor
  processor=$(uname -m | sed s/arm64/aarch64/)
  if [[ $(uname -s) == Darwin ]]; then echo "$processor-apple-darwin"; else echo "$processor-unknown-linux-$1"; fi
}

# Tools for building.

has_wasm_target() {
  has rustc && [[ -d $(rustc --print target-libdir --target $wasm_target 2>/dev/null) ]]
}

rustup_adds_wasm_target() {
  has rustup || return
  say "adding the $wasm_target target with rustup"
  # By default rustup waits minutes for a server that does not answer.
  RUSTUP_DOWNLOAD_TIMEOUT=${RUSTUP_DOWNLOAD_TIMEOUT:-10} RUSTUP_MAX_RETRIES=0 rustup target add $wasm_target
}

need_rust() {
  local version=1.96.0
  local home=$cache/rust-$version
  # Once conda-forge's compiler is in the cache it stays in use, since switching compilers rebuilds everything.
  PATH=$home/bin:$PATH
  has_wasm_target || rustup_adds_wasm_target ||
    from_conda_forge "$home" "rust=$version" "rust-std-$wasm_target=$version" ||
    fail "please install Rust and its $wasm_target target (see https://rustup.rs), then try again"
  # Bash remembers where it found the other compiler.
  hash -r
}

need_trunk() {
  local version=0.21.14
  local home=$cache/trunk-$version package=trunk=$version archive
  has_version trunk $version && return
  PATH=$home/bin:$PATH
  has_version trunk $version && return
  if [[ $(uname -sm) == "Linux x86_64" ]]; then
    package+="[sha256=557ed80a05771df522f6b5aac9e5cc36c9d1f420508f4dc57a3a8783b8cd2787]"
  fi
  archive=$github/trunk-rs/trunk/releases/download/v$version/trunk-$(release_platform gnu).tar.gz
  from_conda_forge "$home" "$package" ||
    from_release "$home" trunk "$archive" "$archive.sha256" ||
    from_source "$home" trunk trunk@$version --locked
  hash -r
}

need_wasm_bindgen() {
  local version home archive
  # The tool must be the exact version of the library.
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  home=$cache/wasm-bindgen-$version
  has_version wasm-bindgen "$version" && return
  PATH=$home/bin:$PATH
  has_version wasm-bindgen "$version" && return
  archive=$github/wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(release_platform musl).tar.gz
  from_release "$home" wasm-bindgen "$archive" "$archive.sha256sum" ||
    from_source "$home" wasm-bindgen "wasm-bindgen-cli@$version"
  hash -r
}

# Installs the packages of the package.json in a folder, once per lock file, and prints where.
npm_packages_of() {
  local home
  home=$cache/node-$(cksum <"$1/package-lock.json" | cut -d' ' -f1)
  if [[ ! -f $home/installed ]]; then
    say "installing the npm packages of $1/package.json into $home"
    mkdir -p "$home"
    cp "$1/package.json" "$1/package-lock.json" "$home"
    # When npm itself has started this script, its settings are for another folder.
    (unset npm_config_prefix npm_config_local_prefix npm_config_global && cd "$home" && npm ci --silent --ignore-scripts --include=dev >&2 && touch installed) || return
  fi
  echo "$home"
}

# Every clone shares them through a link, unless npm has installed them here.
need_node_packages() {
  has npm || install_system_packages "nodejs npm" node
  PATH=$root/node_modules/.bin:$PATH
  [[ -d node_modules && ! -L node_modules ]] && return
  local home
  home=$(npm_packages_of .)
  ln -sfn "$home/node_modules" node_modules
}

# A panic's message holds the path of its source file, which for a library is in the builder's home folder.
# Cargo adds these flags to those of .cargo/config.toml.
hide_build_paths() {
  local folder flags=
  for folder in "${CARGO_HOME:-$HOME/.cargo}" "$(rustc --print sysroot)"; do
    if [[ $folder == *" "* ]]; then
      say "$folder will appear in the wasm, because Cargo splits its flags at spaces"
    else
      flags+=" --remap-path-prefix=$folder="
    fi
  done
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$flags
}

need_web_tools() {
  has cc || install_system_packages "gcc libc6-dev" gcc
  need_rust
  need_trunk
  need_wasm_bindgen
  need_node_packages
  hide_build_paths
}

# Tools for checking.

find_chromium() {
  type -P chromium || type -P chromium-browser || type -P google-chrome ||
    type -P "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" ||
    type -P /Applications/Chromium.app/Contents/MacOS/Chromium
}

need_chromium() {
  [[ -n ${CHROMIUM:-} ]] || find_chromium >/dev/null || install_system_packages chromium "--cask google-chrome"
  CHROMIUM=${CHROMIUM:-$(find_chromium)}
  export CHROMIUM
}

find_firefox() {
  type -P firefox-esr || type -P firefox || type -P /Applications/Firefox.app/Contents/MacOS/firefox
}

need_firefox() {
  [[ -n ${FIREFOX:-} ]] || find_firefox >/dev/null || install_system_packages firefox-esr "--cask firefox"
  FIREFOX=${FIREFOX:-$(find_firefox)}
  export FIREFOX
  need_rust_program geckodriver 0.37.1
}

# WEBKIT_DRIVER is the command that starts a WebDriver server for WebKit.
need_webkit() {
  export WEBKIT_DRIVER
  [[ -z ${WEBKIT_DRIVER:-} ]] || return 0
  if [[ $(uname -s) == Darwin ]]; then
    WEBKIT_DRIVER=safaridriver
  else
    { has WebKitWebDriver && has xvfb-run && has xauth; } || install_system_packages "webkit2gtk-driver xvfb xauth" ""
    # WebKitGTK has no headless mode.
    WEBKIT_DRIVER="xvfb-run --auto-servernum WebKitWebDriver"
  fi
}

# need_rust_program NAME VERSION
need_rust_program() {
  local home=$cache/$1-$2
  { has_version "$1" "$2" || has_version "$1" "v$2"; } && return
  PATH=$home/bin:$PATH
  [[ -x $home/bin/$1 ]] || from_conda_forge "$home" "$1=$2" || from_source "$home" "$1" "$1@$2" --locked
  hash -r
}

# need_python_package NAME VERSION
need_python_package() {
  local home=$cache/$1-$2
  if [[ ! -d $home ]]; then
    python3 -m pip --version >/dev/null 2>&1 || install_system_packages python3-pip python
    say "installing $1 $2 from PyPI into $home"
    python3 -m pip install --quiet --disable-pip-version-check --target "$home" "$1==$2"
  fi
  PATH=$home/bin:$PATH
  export PYTHONPATH=$home${PYTHONPATH:+:$PYTHONPATH}
}

need_typesetters() {
  { has pdflatex && has pdftotext && kpsewhich ebproof.sty bussproofs.sty tikz.sty lmodern.sty beamer.cls >/dev/null; } ||
    install_system_packages "texlive-latex-recommended texlive-science texlive-pictures lmodern poppler-utils" "texlive poppler"
  need_python_package typst 0.15.2
}

# JupyterLab finds its pages only in a whole environment, so these have one, made once per list of packages.
need_python_site_tools() {
  local list=tests/browser/sites/requirements.txt home
  home=$cache/python-$(cksum <$list | cut -d' ' -f1)
  if [[ ! -f $home/installed ]]; then
    python3 -c "import ensurepip" 2>/dev/null || install_system_packages python3-venv python
    say "installing the packages of $list from PyPI into $home"
    python3 -m venv --clear "$home"
    "$home/bin/pip" install --quiet --disable-pip-version-check --requirement $list
    touch "$home/installed"
  fi
  PATH=$PATH:$home/bin
}

need_quarto() {
  local version=1.9.38
  local home=$cache/quarto-$version
  has quarto && return
  if [[ -d $home ]] || from_conda_forge "$home" quarto=$version; then
    # This build finds its own programs through variables.
    # shellcheck disable=SC1091 # it is not in the repository
    source "$home/etc/conda/activate.d/quarto.sh"
    PATH=$PATH:$home/bin
  else
    need_python_package quarto-cli $version
  fi
}

need_site_tools() {
  need_python_site_tools
  need_rust_program mdbook 0.5.2
  need_quarto
  export SITE_TOOLS=true
}

need_linters() {
  has shellcheck || install_system_packages shellcheck shellcheck
  need_python_package ruff 0.17.8
}
