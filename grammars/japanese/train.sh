#!/usr/bin/env bash
# Rebuilds the bundled ranking model. Both development parts are left out, for measuring.
set -euo pipefail
cd "$(dirname "$0")/../.."
corpora=${JCKY_CORPORA:?set it to the folder of the corpora; see docs/development.md}

jcky train -g japanese -j 0 -o grammars/japanese/ranking.model \
  --about "Trained on the Wikipedia Annotated Corpus (Kyoto University; training part) and \
UD Japanese GSD (Omura, Asahara, Miyao and others; training part). Licence: CC BY-SA 4.0." \
  "$corpora/wac/train.knp.gz" "$corpora/gsd/train.conllu.gz"
