# Builds the executable on each platform, tries the unpacked archive there, and attaches it to a draft release.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: ubuntu-22.04, platform: linux-x64, launcher: conjure-compliance}
          - {os: macos-latest, platform: macos-arm64, launcher: conjure-compliance}
          - {os: windows-latest, platform: windows-x64, launcher: conjure-compliance.cmd}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      PLATFORM: ${{ matrix.platform }}
      LAUNCHER: ${{ matrix.launcher }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: '25'
      - run: mvn -B -ntp -Pdist -pl cli -am package -DskipTests
      - name: Try the archive
        run: cli/src/build/try-archive.sh cli/target/conjure-compliance.tar.gz "$LAUNCHER" "${GITHUB_REF_NAME#v}"
      - run: mv cli/target/conjure-compliance.tar.gz "conjure-compliance-${GITHUB_REF_NAME#v}-$PLATFORM.tar.gz"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: conjure-compliance-*.tar.gz

  draft:
    needs: archive
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum ./*.tar.gz >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --notes 'See CHANGELOG.md.' ./*.tar.gz SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
