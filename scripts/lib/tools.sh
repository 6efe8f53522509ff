# shellcheck shell=bash
# Sourced by the scripts. Each need_* function installs one tool if it is missing and puts it on PATH.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${PETITPAS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/petitpas}
wasm_target=wasm32-unknown-unknown
trunk_version=0.21.14
mkdir -p "$cache"
cd "$root" || exit

say() { printf 'petitpas: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }

need_debian_packages() {
  has apt-get || fail "please install these with your package manager, then try again: $*"
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  say "installing the Debian packages ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

has_wasm_target() {
  has rustc && [[ -d $(rustc --print target-libdir --target $wasm_target 2>/dev/null) ]]
}

# Without a network rustup hangs rather than fails, hence the time limit.
rustup_adds_wasm_target() {
  has rustup || return
  say "adding the $wasm_target target with rustup"
  local limit=()
  has timeout && limit=(timeout "${PETITPAS_RUSTUP_SECONDS:-60}")
  "${limit[@]}" rustup target add $wasm_target
}

# Once Debian's compiler is in the cache it stays in use, since switching compilers rebuilds everything.
need_rust() {
  if [[ ! -d $cache/rust ]]; then
    if has_wasm_target || rustup_adds_wasm_target; then return; fi
    say "rustup cannot supply $wasm_target; using Debian's Rust instead"
  fi
  need_debian_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web gcc libc6-dev
  need_debian_packages "lld-$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"
  "$root/scripts/lib/debian-rust.sh" "$cache/rust"
  PATH=$cache/rust/bin:$PATH
}

# need_crate BINARY CRATE VERSION [cargo install flags]
need_crate() {
  local binary=$1 crate=$2 version=$3
  shift 3
  local home=$cache/$crate-$version
  PATH=$home/bin:$PATH
  [[ $("$binary" --version 2>/dev/null) == *" $version"* ]] && return
  say "installing $crate $version into $home (a few minutes, once)"
  cargo install --quiet --debug --root "$home" --bin "$binary" "$@" "$crate@$version"
}

need_trunk() { need_crate trunk trunk $trunk_version --locked; }

# The tool must be the exact version of the library.
need_wasm_bindgen() {
  need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

# Installs the packages of the package.json in a folder, once per lock file, and prints where.
npm_packages_of() {
  local home
  home=$cache/node-$(cksum <"$1/package-lock.json" | cut -d' ' -f1)
  if [[ ! -f $home/installed ]]; then
    say "installing the npm packages into $home"
    mkdir -p "$home"
    cp "$1/package.json" "$1/package-lock.json" "$home"
    # When npm itself has started this script, its settings are for another folder.
    (unset npm_config_prefix npm_config_local_prefix npm_config_global && cd "$home" && npm ci --silent --ignore-scripts --include=dev >&2 && touch installed) || return
  fi
  echo "$home"
}

# Every clone shares them through a link, unless npm has installed them here.
need_node_packages() {
  has npm || need_debian_packages nodejs npm
  PATH=$root/node_modules/.bin:$PATH
  [[ -d node_modules && ! -L node_modules ]] && return
  local home
  home=$(npm_packages_of .)
  ln -sfn "$home/node_modules" node_modules
}

need_chromium() {
  CHROMIUM=${CHROMIUM:-$(command -v chromium chromium-browser google-chrome | head -n 1 || true)}
  if [[ -z $CHROMIUM ]]; then
    need_debian_packages chromium
    CHROMIUM=$(command -v chromium)
  fi
  export CHROMIUM
}

need_firefox() {
  has firefox-esr || has firefox || need_debian_packages firefox-esr
  FIREFOX=${FIREFOX:-$(command -v firefox-esr || command -v firefox)}
  export FIREFOX
}

# need_python_package NAME VERSION
need_python_package() {
  local home=$cache/$1-$2
  if [[ ! -d $home ]]; then
    python3 -m pip --version >/dev/null 2>&1 || need_debian_packages python3-pip
    say "installing $1 $2 into $home"
    python3 -m pip install --quiet --disable-pip-version-check --target "$home" "$1==$2"
  fi
  PATH=$home/bin:$PATH
  export PYTHONPATH=$home${PYTHONPATH:+:$PYTHONPATH}
}

need_typesetters() {
  { has pdflatex && has pdftotext && kpsewhich ebproof.sty bussproofs.sty tikz.sty lmodern.sty >/dev/null; } ||
    need_debian_packages texlive-latex-recommended texlive-science texlive-pictures lmodern poppler-utils
  need_python_package typst 0.15.2
}

need_linters() {
  has shellcheck || need_debian_packages shellcheck
  need_python_package ruff 0.17.8
}

need_web_tools() {
  need_rust
  need_trunk
  need_wasm_bindgen
  need_node_packages
}
