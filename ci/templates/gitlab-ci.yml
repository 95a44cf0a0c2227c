# Include from .gitlab-ci.yml. Compares a merge request with the commit it branched from.
invbench:
  image: debian:12
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: "0"
  script:
    - ci/setup regress
    - ci/check-sizes
    - ci/regress "$CI_MERGE_REQUEST_DIFF_BASE_SHA" HEAD
  artifacts:
    when: always
    paths:
      - results/revisions
    reports:
      junit: results/revisions/junit.xml
