#!/usr/bin/env bash
# debian-rust.sh DIR: makes DIR/bin a toolchain that targets wasm, from Debian's packages alone.
# Debian ships the source of the standard library but no wasm build of it, so this compiles one.
set -euo pipefail

home=$1
target=wasm32-unknown-unknown
about=$(/usr/bin/rustc -vV)
[[ $(cat "$home/about" 2>/dev/null) == "$about" ]] && exit
echo "petitpas: compiling the standard library for wasm into $home" >&2

host=$(sed -n 's/^host: //p' <<<"$about")
llvm=$(sed -n 's/^LLVM version: \([0-9]*\).*/\1/p' <<<"$about")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cd "$work"
/usr/bin/cargo init --quiet --lib --vcs none --name placeholder
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$work/target \
  RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
  /usr/bin/cargo build --quiet --release --target $target -Zbuild-std=std,panic_abort,test

libraries=$home/lib/rustlib
rm -rf "$home"
mkdir -p "$home/bin" "$libraries/$target/lib" "$libraries/$host/bin"
find "target/$target/release" -name 'lib*-*.r[lm]*' ! -name 'libplaceholder-*' -exec cp -t "$libraries/$target/lib" {} +
ln -s "/usr/lib/rustlib/$host/lib" "$libraries/$host/lib"
ln -s "/usr/bin/lld-$llvm" "$libraries/$host/bin/rust-lld"

wrap() {
  printf '#!/bin/sh\n%s "$@"\n' "$2" >"$home/bin/$1"
  chmod +x "$home/bin/$1"
}
wrap rustc "exec /usr/bin/rustc --sysroot '$home'"
wrap rustdoc "exec /usr/bin/rustdoc --sysroot '$home'"
wrap rustfmt "exec /usr/bin/rustfmt"
wrap cargo-fmt "exec /usr/bin/cargo-fmt"
wrap cargo-clippy "SYSROOT='$home' exec /usr/bin/cargo-clippy"
# Cargo prefers the subcommands in its own home, which are rustup's, unless that folder is on PATH.
# shellcheck disable=SC2016
wrap cargo 'PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin" exec /usr/bin/cargo'
echo "$about" >"$home/about"
