#!/usr/bin/env bash
# Every registered plugin passes the conformance suite. Its inputs and guard pages cover the faults
# that other libraries shipped: reads past the input, writes past the output, a bound too small for
# incompressible data, unset output bytes, gaps from 2^28 up, and signed comparisons at 2^31.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

exits 0 invbench list
listed=$(sed -n '/^Codecs:/,/^Experiments:/p' stdout | grep -c '^  [a-z].*  *[A-Z]')
exits 0 invbench check-plugin
# All but the partitioned engine, which every codec's check uses.
equal "$(grep -c ': ok, [1-9][0-9]* inputs$' stdout)" $((listed - 1))
contains stdout "codec vbyte: ok" "codec ans: ok" "partitioner optimal: ok" "engine plain: ok"
