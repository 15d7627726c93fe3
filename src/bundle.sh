#!/bin/sh
# Prints the C source that defines BUNDLE (see bundle.h) from the files given.
set -eu
echo '#include "src/bundle.h"'
echo 'const Bundled BUNDLE[] = {'
for file; do
    name=${file##*/}
    printf '{"%s", "%s",\n' "$(basename "$(dirname "$file")")" "${name%.*}"
    od -An -v -to1 "$file" | sed 's/ /\\/g; s/.*/"&"/'
    echo '},'
done
echo '{0}};'
