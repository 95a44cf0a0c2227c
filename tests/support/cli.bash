# Sourced by each script in tests/cli, whose one argument is the build folder. The script then
# runs in an empty folder of its own, with `invbench` on its PATH.
set -euo pipefail

BUILD=$(cd "$1" && pwd)
SOURCE=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
SCRATCH=$(mktemp -d)
export BUILD SOURCE PATH="$BUILD:$PATH" XDG_CACHE_HOME="$SCRATCH/.cache"
trap 'chmod -R u+w "$SCRATCH"; rm -rf "$SCRATCH"' EXIT
if [ -d "${INVBENCH_TEST_DATA:-}" ]; then
    INVBENCH_TEST_DATA=$(cd "$INVBENCH_TEST_DATA" && pwd)
fi
cd "$SCRATCH"

fail() {
    local script=$((${#BASH_SOURCE[@]} - 1))
    echo "${BASH_SOURCE[script]}:${BASH_LINENO[script - 1]}: $*" >&2
    exit 1
}

# A command that ends the script through "set -e" would otherwise do so without a word.
trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR

# Skips the test unless INVBENCH_TEST_DATA holds this file.
need_data() {
    if [ -z "${INVBENCH_TEST_DATA:-}" ] || [ ! -e "$INVBENCH_TEST_DATA/$1" ]; then
        echo "skipped: INVBENCH_TEST_DATA does not name a folder with $1"
        exit 77
    fi
}

# For the rest of the calling shell. A sanitizer reserves terabytes, so there only time is capped.
cap_time_and_memory() {
    ulimit -t 20
    grep -q INVBENCH_SANITIZE:BOOL=ON "$BUILD/CMakeCache.txt" || ulimit -v 400000
}

# exits STATUS COMMAND...: runs the command, with its output in ./stdout and ./stderr.
exits() {
    local want=$1 got=0
    shift
    "$@" >stdout 2>stderr || got=$?
    [ "$got" = "$want" ] || fail "$* exited with $got, not $want: $(cat stderr)"
    # A sanitizer also exits with 1.
    ! grep -qE 'Sanitizer:|runtime error:' stderr || fail "$*: $(cat stderr)"
}

# contains FILE TEXT...
contains() {
    local file=$1 text
    shift
    for text; do
        grep -qF -- "$text" "$file" || fail "$file lacks \"$text\": $(head -c 3000 "$file")"
    done
}

# lacks FILE TEXT
lacks() {
    [ -f "$1" ] || fail "there is no $1"
    ! grep -qF -- "$2" "$1" || fail "$1 holds \"$2\""
}

# equal GOT WANTED
equal() {
    [ "$1" = "$2" ] || fail "got \"$1\", not \"$2\""
}

# holds FILE JQ_CONDITION
holds() {
    [ "$(jq "$2" "$1")" = true ] || fail "not true of $1: $2"
}
