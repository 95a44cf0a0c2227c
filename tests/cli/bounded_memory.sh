#!/usr/bin/env bash
# A collection that is larger than the heap is built, verified and queried.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"
# shellcheck source=tests/support/regress.bash
source "$SOURCE/tests/support/regress.bash"
skip_figures
if grep -qa __asan_init "$BUILD/invbench"; then
    echo "skipped: a sanitizer needs more address space than the limit allows"
    exit 77
fi

# The docIDs alone are 32 MB, and each process may have 16 MiB.
echo '{"collections": [{"queries": [{"sample": 10}],
      "synthetic": {"documents": 50000, "terms": 5000, "postings": 8000000, "stream": true}}],
    "methods": ["vbyte-opt", "plain"], "experiments": ["and"],
    "measure": {"rounds": 1, "sample_seconds": 0, "counters": []}}' >config.json
exits 0 prlimit --data=$((16 << 20)) invbench run config.json --out run --no-cache
holds run/results.json '.records | length == 4 and all(.metrics.results > 0)'
