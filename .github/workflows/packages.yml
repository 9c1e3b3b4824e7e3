name: Packages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - name: Build OpenSSL with a Perl that knows Windows paths
        if: runner.os == 'Windows'
        run: echo 'OPENSSL_SRC_PERL=C:/Strawberry/perl/bin/perl.exe' >> "$GITHUB_ENV"
      - run: cargo xtask package
      - name: Run the main job
        working-directory: examples/summer-reserve
        run: ../../target/release/tenderdesk evaluate round.toml responses.csv --scores scores.csv --out "$RUNNER_TEMP/results"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          if-no-files-found: error
          path: |
            target/release/bundle/nsis/*.exe
            target/release/bundle/dmg/*.dmg

  msi:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo xtask package --windows
      - uses: actions/upload-artifact@v4
        with:
          name: msi
          if-no-files-found: error
          path: target/package/windows/*.msi

  install:
    needs: msi
    runs-on: windows-latest
    timeout-minutes: 15
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: msi
      - name: Install, run and remove
        run: |
          $msi = (Get-Item *.msi).FullName
          $program = "$env:LOCALAPPDATA\Programs\Tenderdesk\tenderdesk.exe"
          Start-Process msiexec -Wait -ArgumentList "/i `"$msi`" /qn"
          & $program sample sample.tender
          & $program verify sample.tender
          if ($LASTEXITCODE -ne 0) { exit 1 }
          Start-Process msiexec -Wait -ArgumentList "/x `"$msi`" /qn"
          if (Test-Path $program) { exit 1 }
