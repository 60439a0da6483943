# shellcheck shell=bash
# What every script shares. It moves to the top of the project.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
cores=$(getconf _NPROCESSORS_ONLN)

# With ccache, another checkout or build folder compiles only what differs.
export CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1
export CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

update_package_lists() {
  [[ -n ${lists_updated-} ]] || as_root apt-get update -qq
  lists_updated=yes
}

# Installs those of the Debian packages that are missing.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. If the build fails, install the equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing missing packages: ${missing[*]}" >&2
  update_package_lists
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Prints the folder in which these packages of conda-forge are installed, once.
from_conda() {
  local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/pagelab/${1/=/-}
  if [[ ! -e $prefix/whole ]]; then
    echo "Installing $* from conda-forge in $prefix" >&2
    micromamba create --yes --quiet --prefix "$prefix" --override-channels -c conda-forge "$@" >&2 || return
    touch "$prefix/whole"
  fi
  echo "$prefix"
}

# The address and the suite of the archive from which apt takes this system's own packages.
main_archive() {
  update_package_lists >&2
  local suite
  suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI) $(RELEASE)' "Release: $suite" "Component: main" | sed -n 1p
}

# Debian 12's usual Boost is too old, and later systems have no 1.81.
boost_package() {
  if grep -qsE '^VERSION_CODENAME=bookworm' /etc/os-release; then echo libboost1.81-dev; else echo libboost-dev; fi
}

need_to_build() {
  need g++ cmake ninja-build "$(boost_package)" libyaml-cpp-dev libcli11-dev libfmt-dev \
    nlohmann-json3-dev zlib1g-dev libzstd-dev liblzma-dev libisal-dev libmagic-dev libutf8proc-dev \
    libseccomp-dev libarchive-dev
}

need_to_test() {
  need_to_build
  need catch2 ccache libbenchmark-dev parallel valgrind xz-utils zstd python3-jsonschema python3-yaml \
    texlive-latex-base texlive-pictures lmodern
}

# Configures a preset of CMakePresets.json. Further arguments go to CMake.
configure() {
  if command -v ninja >/dev/null; then export CMAKE_GENERATOR=Ninja; fi
  if command -v ccache >/dev/null; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache; fi
  cmake --log-level=WARNING --preset "$@"
}

build() {
  configure "$@"
  cmake --build --preset "$1" --parallel "$cores"
}
