# Guards a plugin in its own repository: compares a merge request with the commit it branched from.
# Copy this into .gitlab-ci.yml, and set the CI/CD variables INVBENCH_URL (where to clone invbench)
# and INVBENCH_REF (its tag or commit). See docs/guides/ci-gate.md.
invbench:
  image: debian:12
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: "0"
    BUILD: cmake -S . -B build && cmake --build build
    CONFIG: gate.json
  before_script:
    - apt-get update && apt-get install --yes git ca-certificates g++
    - git clone --quiet -- "${INVBENCH_URL:?}" /opt/invbench
    - git -C /opt/invbench checkout --quiet "${INVBENCH_REF:?}"
    - /opt/invbench/ci/setup regress
    - /opt/invbench/ci/build /opt/invbench/build -- installable
    - cmake --install /opt/invbench/build
  script:
    - invbench regress "$CI_MERGE_REQUEST_DIFF_BASE_SHA" HEAD --build "$BUILD" --config "$CONFIG"
  artifacts:
    when: always
    paths:
      - results/revisions
    reports:
      junit: results/revisions/junit.xml
