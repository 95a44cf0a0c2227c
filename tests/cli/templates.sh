#!/usr/bin/env bash
# The workflow for GitHub Actions, where actionlint is installed.
# shellcheck source=tests/support/cli.bash
source "$(dirname "$0")/../support/cli.bash"

if ! type -P actionlint; then
    echo "skipped: actionlint is not on the PATH"
    exit 77
fi
actionlint "$SOURCE/ci/templates/github-actions.yml"
