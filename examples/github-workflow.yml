# Save as .github/workflows/yang.yml, and put the package that ./dev package has built on Debian 13 into vendor/.
name: YANG
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:13
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y make ./vendor/yangsmith_*.deb
      - run: yangsmith validate --strict -f github *.json *.yid
      - run: yangsmith sid check --strict -f github .
      - run: make -j
