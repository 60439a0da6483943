#!/usr/bin/env bash
# Makes the .deb and the tarball, unpacks them elsewhere, and uses what they hold.
source "$(dirname "$0")/../scripts/common.sh"

need lintian binutils
scripts/package
lintian --allow-root --fail-on error build/packages/*.deb

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp build/packages/* "$work"
cd "$work"
dpkg-deb --extract ./*.deb deb
mkdir "any folder"
tar -xzf ./*.tar.gz -C "any folder" --strip-components=1

use() {
  local root=$1
  "$root/bin/pagelab" run hk --html report.html >/dev/null
  grep -q "against the optimum" report.html
  "$root/bin/pagelab" show plugin-example -o mine.c
  cc -shared -fPIC -I "$root/include" -o mine.so mine.c
  "$root/bin/pagelab" grade --plugin mine.so --against fifo --generate zipf --frames 4
  "$root/bin/pagelab" bench --policy lru --frames 16 --format json >speed.json
  grep -q ns_per_fault speed.json
  "$root/bin/pagelab" grade memsim --generate zipf:length=500:writes=0.3 --policy lru,clock \
    --submission "$root/share/doc/pagelab/examples/memsim" >/dev/null
  "$root/bin/pagelab" run linux-6.1 --generate zipf --frames 64 >/dev/null
  python3 -m zipfile -c handin.zip "$root/share/doc/pagelab/examples/memsim"
  "$root/bin/pagelab" grade memsim --generate zipf:length=500:writes=0.3 --policy lru --submission handin.zip >/dev/null
  zgrep -q '^\.TH PAGELAB' "$root/share/man/man1/pagelab.1.gz"
  grep -q '"properties"' "$root/share/pagelab/scenario.schema.json"

  # shellcheck disable=SC1091
  source "$root/share/bash-completion/completions/pagelab.bash"
  # shellcheck disable=SC2088 # Completion gets the words as they were typed.
  COMP_WORDS=('~/bin/pagelab' run --policy sie)
  COMP_CWORD=3
  _pagelab
  [[ ${COMPREPLY[*]} == sieve ]]
}
use deb/usr
use "any folder"

# The tarball needs only glibc. If Debian 12 built it, that of Ubuntu 22.04 will do.
objdump -p "any folder/bin/pagelab" >needs
grep -q 'NEEDED *libc\.' needs
if grep NEEDED needs | grep -Ev ' (libc\.|libm\.|ld-linux)'; then exit 1; fi
if grep -q bookworm /etc/os-release && grep GLIBC_2.36 needs; then exit 1; fi

# The example autograder, laid out as Gradescope does. Its setup.sh would install packages.
export AUTOGRADER=$work/autograder
mkdir -p autograder/{submission,results} stubs
cp -r "any folder/share/doc/pagelab/examples/gradescope" autograder/source
cp ./*.tar.gz autograder/source
ln -s /bin/true stubs/apt-get
PATH=$work/stubs:$PATH autograder/source/setup.sh
if ((EUID != 0)); then sed -i /user:/d autograder/source/lab.yaml; fi
scores() {
  autograder/source/run_autograder >/dev/null
  python3 -c 'import json, sys; print(json.load(sys.stdin)["score"])' <autograder/results/results.json
}
[[ $(scores) == 0 ]]
cp "any folder/share/doc/pagelab/examples/memsim/memsim.c" autograder/submission
[[ $(scores) == 100 ]]

# A program that is root, or that can read the hidden checks, gives up.
spy="if (system(\"cat $AUTOGRADER/source/lab.yaml || [ \$(id -u) = 0 ]\") == 0) return 1;"
sed -i "/^int main/a $spy" autograder/submission/memsim.c
chmod 755 "$work"
[[ $(scores) == 100 ]]
