#!/usr/bin/env bash
# Tests what scripts/web has built. It leaves the npm package installed in build/web/installed.
source "$(dirname "$0")/../../scripts/common.sh"
need chromium firefox-esr

export PACKAGE=$PWD/build/web/installed
rm -rf "$PACKAGE"
npm install --silent --offline --prefix "$PACKAGE" "$(printf '%s\n' build/web/pagelab-*.tgz | sort -V | tail -1 | xargs realpath)"
node --test --test-concurrency="$cores" --test-reporter=spec tests/web/*.test.js

main_paths='Explore opens|dropped trace|figures follow|practice checks|a stable sort|random walk 1|the-bound fits'
IN_FIREFOX=1 node --test --test-concurrency="$cores" --test-reporter=spec --test-name-pattern="$main_paths" \
  tests/web/{playground,lessons,practice,python,work}.test.js
