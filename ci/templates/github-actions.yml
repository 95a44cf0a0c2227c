# Copy to .github/workflows/invbench.yml. Compares a pull request with the commit it merges into.
name: invbench
on: pull_request
permissions:
  contents: read
jobs:
  regress:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
      - run: ci/setup regress
      - run: ci/check-sizes
      # The checkout is the merge commit, whose first parent is the base.
      - run: ci/regress HEAD^1 HEAD
      - if: always() && hashFiles('results/revisions/comparison.md') != ''
        run: cat results/revisions/comparison.md >>"$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: regress
          path: results/revisions
