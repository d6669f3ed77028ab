#!/usr/bin/env bash
# Rebuilds the bundled ranking model. Every development part is left out, for measuring.
set -euo pipefail
cd "$(dirname "$0")/../.."
corpora=${JCKY_CORPORA:?set it to the folder of the corpora; see docs/development.md}
made=$(mktemp -d)
trap 'rm -rf "$made"' EXIT

python -m training.examples >"$made/typed.knp"
python -m training.examples written >"$made/written.knp"
python -m training.keyaki "$corpora/keyaki/train.psd.gz" >"$made/keyaki.psd"
python -m training.plain "$corpora" >"$made/plain.knp"

# A corpus that is named twice counts twice.
jcky train -g japanese -j 0 -o grammars/japanese/ranking.model \
  --about "Trained on the Wikipedia Annotated Corpus (Kyoto University), UD Japanese GSD (Omura, \
Asahara, Miyao and others), parts of the Keyaki Treebank (Butler and others), RealPersonaChat, the \
Tanaka and KeiCO corpora, and model-written sentences. Licence: CC BY-SA 4.0." \
  "$corpora/wac/train.knp.gz" "$corpora/wac/train.knp.gz" "$corpora/gsd/train.conllu.gz" \
  "$corpora/everyday/train.psd.gz" "$corpora/everyday/train.psd.gz" \
  "$made/keyaki.psd" "$made/keyaki.psd" "$made/typed.knp" "$made/typed.knp" \
  "$made/written.knp" "$made/plain.knp" "$@"
