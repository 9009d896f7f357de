packages:
  - packages/*
  - services/*
  - test
  - bench

# The broker's package declares Node 22 although it holds only a binary. On Node 20, pnpm would
# skip it silently.
nodeVersion: 22.12.0

# Every dependency ships its binaries inside its package, so no install script needs to run.
ignoredBuiltDependencies:
  - cpu-features
  - esbuild
  - msgpackr-extract
  - protobufjs
  - ssh2
