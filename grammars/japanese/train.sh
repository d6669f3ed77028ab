#!/usr/bin/env bash
# Rebuilds the bundled ranking model. Every development part is left out, for measuring.
set -euo pipefail
cd "$(dirname "$0")/../.."
corpora=${JCKY_CORPORA:?set it to the folder of the corpora; see docs/development.md}
made=$(mktemp -d)
trap 'rm -rf "$made"' EXIT

python -m training.examples >"$made/examples.knp"
python -m training.keyaki "$corpora/keyaki/train.psd.gz" >"$made/keyaki.psd"

# The everyday examples are named twice, since they are few and short beside the rest.
jcky train -g japanese -j 0 -o grammars/japanese/ranking.model \
  --about "Trained on the Wikipedia Annotated Corpus (Kyoto University), UD Japanese GSD (Omura, \
Asahara, Miyao and others), parts of the Keyaki Treebank (Butler and others) and model-written \
sentences. Licence: CC BY-SA 4.0." \
  "$corpora/wac/train.knp.gz" "$corpora/gsd/train.conllu.gz" "$corpora/everyday/train.psd.gz" \
  "$made/keyaki.psd" "$made/examples.knp" "$made/examples.knp" "$@"
