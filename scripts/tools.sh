# Sourced by the other scripts: goes to the project's root, and puts the tools in
# scripts/requirements.txt on the PATH. They are fetched into target/tools when that list changes.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

tools=$PWD/target/tools
if ! cmp -s scripts/requirements.txt "$tools/requirements.txt"; then
    python3 -m venv "$tools"
    "$tools/bin/pip" install --quiet --requirement scripts/requirements.txt
    cp scripts/requirements.txt "$tools"
fi
export PATH=$tools/bin:$PATH
