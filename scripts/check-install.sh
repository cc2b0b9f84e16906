#!/bin/sh
# Installs the package as users do, from a tarball and from the last commit, and has each edit the examples.
# No compiler, Java or Python is on the PATH meanwhile.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/path"
for tool in node npm git sh env sed basename uname; do ln -s "$(command -v $tool)" "$scratch/path/$tool"; done
(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)
cp -R "$root/examples" "$scratch/expected"
node "$root/bin/spark-mod.cjs" --transform=reduce-by-key "$scratch/expected" >/dev/null
if diff -r "$root/examples" "$scratch/expected" >/dev/null; then
  echo "the examples got no edit" >&2
  exit 1
fi

for source in "$scratch"/*.tgz "git+file://$root"; do
  folder=$(mktemp -d "$scratch/user.XXXXXX")
  cp -R "$root/examples" "$folder/jobs"
  (
    cd "$folder"
    PATH="$scratch/path"
    npm install --silent --prefix . "$source"
    node_modules/.bin/spark-mod --transform=reduce-by-key jobs >/dev/null
  )
  diff -r "$scratch/expected" "$folder/jobs"
  echo "installs and works from $source"
done
