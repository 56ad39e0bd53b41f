#!/usr/bin/env bash
# A link in place of an install, so that the examples and Recibo share the checkout's one copy of Nest.
set -euo pipefail
cd "$(dirname "$0")/../.."

for example in examples/*/; do
  mkdir -p "${example}node_modules"
  ln -sfn ../../.. "${example}node_modules/recibo"
done
