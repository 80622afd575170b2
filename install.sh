#!/bin/sh
# Installs hearth into ~/.local/bin and, given a repository, applies it.
set -eu

usage() {
  cat <<'TEXT'
Usage: install.sh [--from GIT-URL] [REPO-URL [APPLY-FLAGS...]]

Downloads hearth from $HEARTH_RELEASE_URL, a URL or folder with the release's archives and SHA256SUMS.
With --from, builds it from that source instead, which needs git, bash and the .NET 10 SDK.
TEXT
}

fail() {
  printf 'error: %s\n' "$1" >&2
  exit "${2:-1}"
}

has() { command -v "$1" >/dev/null 2>&1; }

platform() {
  case $(uname -s) in
    Linux) os=linux ;;
    Darwin) os=macos ;;
    MINGW* | MSYS* | CYGWIN*) os=windows ;;
    *) fail "there is no hearth for $(uname -s)" ;;
  esac
  case $(uname -m) in
    x86_64 | amd64) arch=x64 ;;
    aarch64 | arm64) arch=arm64 ;;
    *) fail "there is no hearth for $(uname -m); --from GIT-URL may be able to build one" ;;
  esac
  if [ "$os" = linux ] && ldd --version 2>&1 | grep -q musl; then os=linux-musl; fi
  echo "$os-$arch"
}

fetch() {
  case $release in
    /*) cp "$release/$1" "$work/$1" ;;
    *)
      if has curl; then
        curl --fail --silent --show-error --location --retry 2 --output "$work/$1" --url "$release/$1"
      elif has wget; then
        wget -q -O "$work/$1" -- "$release/$1"
      else
        fail "downloading needs curl or wget"
      fi
      ;;
  esac || fail "cannot download $release/$1"
}

checksum() {
  if has sha256sum; then
    sha256sum
  elif has shasum; then
    shasum -a 256
  elif has openssl; then
    openssl dgst -sha256 -r
  else
    fail "checking the download needs sha256sum, shasum or openssl"
  fi <"$1"
}

download() {
  [ -n "${HEARTH_RELEASE_URL-}" ] || fail "set HEARTH_RELEASE_URL to where the release is, or build with --from GIT-URL" 2
  release=${HEARTH_RELEASE_URL%/}
  release=${release#file://}
  [ ! -d "$release" ] || release=$(CDPATH='' cd -- "$release" && pwd)
  archive=hearth-$(platform).tar.gz
  echo "Downloading $archive" >&2
  fetch SHA256SUMS
  fetch "$archive"
  sum=$(checksum "$work/$archive")
  grep -q "^${sum%% *} [ *]$archive\$" "$work/SHA256SUMS" || fail "$archive does not match SHA256SUMS; nothing was installed"
  tar -xzf "$work/$archive" -C "$work" || fail "cannot unpack $archive"
}

build() {
  # Without Apple's tools, a Mac's git and compiler are stubs.
  [ "$(uname -s)" != Darwin ] || xcode-select -p >/dev/null 2>&1 ||
    fail "building needs Apple's Command Line Tools; run: xcode-select --install"
  has git || fail "building needs git"
  git clone --quiet -- "$1" "$work/source" || fail "cannot clone $1"
  bash "$work/source/script/build" </dev/null || fail "the build failed"
  cp "$work/source/artifacts/$program" "$work/"
}

install_program() {
  # It is tried beside the old one, which then goes in one rename.
  mkdir -p "$bin"
  cp "$work/$program" "$bin/.new-$program"
  chmod 755 "$bin/.new-$program"
  version=$("$bin/.new-$program" --version) || fail "this build of hearth does not run here; nothing was installed"
  mv -f "$bin/.new-$program" "$bin/$program"
  manual=${XDG_DATA_HOME:-$HOME/.local/share}/man/man1
  { mkdir -p "$manual" && "$bin/$program" docs --man >"$manual/hearth.1"; } 2>/dev/null || :
  echo "Installed $version as $bin/$program" >&2
  case :$PATH: in
    *:"$bin":*) ;;
    *) echo "$bin is not on PATH; add it, for example with path.prepend in hearth.toml" >&2 ;;
  esac
}

main() {
  from=
  case ${1-} in
    -h | --help) usage && exit ;;
    --from) [ $# -ge 2 ] || fail "--from needs a git URL" 2; from=$2; shift 2 ;;
    --from=*) from=${1#--from=}; shift ;;
  esac
  case ${1-} in -*) usage >&2 && fail "unknown option $1" 2 ;; esac
  bin=$HOME/.local/bin program=hearth
  case $(uname -s) in MINGW* | MSYS* | CYGWIN*) program=hearth.exe ;; esac
  work=$(mktemp -d)
  trap 'rm -rf "$work" "$bin/.new-$program"' EXIT
  trap 'exit 130' INT TERM HUP

  if [ -n "$from" ]; then build "$from"; else download; fi
  install_program
  [ $# -gt 0 ] || return 0
  # Under `curl | sh`, standard input is this script; questions need the terminal itself.
  if (: </dev/tty) 2>/dev/null; then "$bin/$program" apply "$@" </dev/tty; else "$bin/$program" apply "$@" </dev/null; fi
}

# Last, so that a download that was cut off runs nothing.
main "$@"
