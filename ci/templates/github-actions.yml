# Guards a plugin in its own repository: compares a pull request with the commit it merges into.
# Copy this to .github/workflows/invbench.yml, and set the repository variables INVBENCH_URL (where
# to clone invbench) and INVBENCH_REF (its tag or commit). See docs/guides/ci-gate.md.
name: invbench
on: pull_request
permissions:
  contents: read
jobs:
  regress:
    runs-on: ubuntu-latest
    env:
      BUILD: cmake -S . -B build && cmake --build build
      CONFIG: gate.json
      INVBENCH_URL: ${{ vars.INVBENCH_URL }}
      INVBENCH_REF: ${{ vars.INVBENCH_REF }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
      - name: Install invbench
        run: |
          git clone --quiet -- "${INVBENCH_URL:?}" "$RUNNER_TEMP/invbench"
          cd "$RUNNER_TEMP/invbench"
          git checkout --quiet "${INVBENCH_REF:?}"
          ci/setup regress
          ci/build build -- installable
          sudo cmake --install build
      # The checkout is the merge commit, whose first parent is the base.
      - name: Compare
        run: invbench regress HEAD^1 HEAD --build "$BUILD" --config "$CONFIG"
      - if: always() && hashFiles('results/revisions/comparison.md') != ''
        run: cat results/revisions/comparison.md >>"$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: regress
          path: results/revisions
